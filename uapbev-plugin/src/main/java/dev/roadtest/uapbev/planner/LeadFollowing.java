package dev.roadtest.uapbev.planner;

import dev.roadtest.uapbev.optimiser.RolloutClock;
import dev.roadtest.uapbev.prediction.PredictedObstacle;
import java.util.ArrayList;
import java.util.List;

/** The leads on one path, the acceleration that follows them, and the paper's longitudinal barrier behind them. */
public final class LeadFollowing implements LongitudinalProfile.AccelerationLimit {
    /** The paper's s_min, in metres. */
    private static final double LEAST_GAP = 1.5;

    /** Metres left to a standing lead, and to a stop line. */
    private static final double STANDING_GAP = 2.5;

    private static final double LINE_GAP = 1;

    /** Metres beside the body within which an obstacle is in the way. */
    private static final double SIDE = 0.2;

    /** Seconds within which an obstacle must enter the path to be followed. */
    private static final double SOON = 2.5;

    /** The m/s² at which a lead is approached, the seconds in which the last metres are made up, and the gain on the speed. */
    private static final double APPROACH = 1.8;

    private static final double CLOSING = 1.4;
    private static final double GAIN = 1;

    /** The most m/s² that are spent on the headway alone. */
    private static final double GENTLE = 2.5;

    /** The same for a spare gap. */
    private static final double FIRM = 4.5;

    private final PlanningTask task;
    private final double end;
    private final List<LeadVehicle> leads;
    private final double spareGap;

    /** It is in the path until some seconds from now. Only one that is there already bounds the barrier. */
    private record LeadVehicle(PredictedObstacle obstacle, boolean inPath, double until) {}

    /** With no lead, up to an s. */
    LeadFollowing(PlanningTask task, double end) {
        this(task, end, new ArrayList<>(), 0);
    }

    /** With the obstacles on a path. */
    LeadFollowing(PlanningTask task, double end, LateralPath path) {
        this(task, end);
        for (PredictedObstacle one : task.obstacles()) {
            if (one.isBelieved() && !one.isOncoming() && one.rear(0) > task.front() - 1) {
                add(one, path);
            }
        }
    }

    private LeadFollowing(PlanningTask task, double end, List<LeadVehicle> leads, double spareGap) {
        this.task = task;
        this.end = end;
        this.leads = leads;
        this.spareGap = spareGap;
    }

    /** The same with some more metres to each lead. The barrier stays where it is. */
    LeadFollowing withSpareGap(double metres) {
        return new LeadFollowing(task, end, leads, metres);
    }

    List<PredictedObstacle> leads() {
        return leads.stream().map(LeadVehicle::obstacle).toList();
    }

    @Override
    public double at(double time, double distance, double speed) {
        double front = task.front() + distance;
        double highest = follow(end - front, speed, 0, 0, LINE_GAP);
        for (LeadVehicle lead : leads) {
            if (time < lead.until()) {
                PredictedObstacle one = lead.obstacle();
                double leadSpeed = Math.max(0, one.speed(time));
                double braking = 2 * (Math.max(0, one.speed(time + 0.5)) - leadSpeed);
                double gap = one.rear(time) - front;
                highest = Math.min(highest, follow(gap, speed, leadSpeed, braking, STANDING_GAP));
                if (spareGap > 0) {
                    highest = Math.min(
                            highest, Math.max(-FIRM, follow(gap - spareGap, speed, leadSpeed, braking, STANDING_GAP)));
                }
            }
        }
        // Standing is steadier than creeping after every wobble of the lead's position.
        return speed < 0.3 && highest < 0.5 ? Math.min(highest, -0.3) : highest;
    }

    /** Metres that the ego may have come some seconds from now. */
    double furthest(double time) {
        double room = Math.max(0, end - task.front());
        for (LeadVehicle lead : leads) {
            if (lead.inPath() && time < lead.until()) {
                double gap = lead.obstacle().rear(0) - task.front();
                // A gap that is already smaller may shrink a little more.
                room = Math.min(
                        room,
                        Math.max(gap, lead.obstacle().rear(time) - task.front()) - Math.min(LEAST_GAP, 0.6 * gap));
            }
        }
        return room;
    }

    private void add(PredictedObstacle one, LateralPath path) {
        double from = Double.NaN;
        double until = 0;
        for (int k = -1; k < RolloutClock.STEPS; k += k < 11 ? 1 : 2) {
            double time = RolloutClock.time(k);
            if (isInPath(one, path, time)) {
                from = Double.isNaN(from) ? time : from;
                until = time + 1;
            } else if (!Double.isNaN(from) || time > SOON) {
                break;
            }
        }
        // What only crosses the path, or enters it beside the ego, is left to the collision cost.
        boolean joins = until > PlanningTask.HORIZON
                && one.rear(from) > task.front() + (task.start().speed() - GENTLE * from / 2) * from;
        if (from == 0 || joins) {
            leads.add(new LeadVehicle(one, from == 0, until));
        }
    }

    private boolean isInPath(PredictedObstacle one, LateralPath path, double time) {
        double rear = one.rear(time);
        double reach = (one.width() + task.body().width()) / 2 + SIDE;
        double offset = one.offset(time) - task.line().inset(rear);
        double meeting = Math.max(rear - task.body().front(), task.start().s());
        double nose = path.offset(meeting) + task.body().front() * path.slope(meeting);
        double leaving = path.offset(rear + one.length());
        return Math.min(nose, leaving) < offset + reach && Math.max(nose, leaving) > offset - reach;
    }

    /** Makes for UN R157's following distance, and brakes harder only as far as the least gap needs it. */
    private static double follow(
            double gap, double speed, double leadSpeed, double leadAcceleration, double standingGap) {
        double spare =
                gap - Math.max(standingGap + 0.5 * leadSpeed, 0.5 + leadSpeed * Math.min(1.8, 1 + 0.036 * leadSpeed));
        double root = Math.sqrt(2 * APPROACH * Math.max(0, spare) + APPROACH * CLOSING * APPROACH * CLOSING);
        double faster = spare > 0 ? root - APPROACH * CLOSING : Math.max(spare / CLOSING, -0.6 - 0.15 * leadSpeed);
        double closing = speed - leadSpeed;
        double change = spare > 0 ? -APPROACH * Math.max(0, closing) / root : 0;
        double gentle = Math.max(
                -GENTLE, GAIN * (faster - closing) + change + 0.5 * leadAcceleration / (1 + Math.max(0, spare) / 10));
        double kept = Math.min(standingGap, Math.max(LEAST_GAP, 0.5 * gap));
        double needed = needed(
                gap - Math.min(kept, 0.6 * gap) - 0.15 * Math.max(0, closing),
                speed,
                leadSpeed,
                Math.min(0, leadAcceleration));
        return Math.min(gentle, Math.max(1.1 * needed, 3 * needed + 4));
    }

    /** The steady acceleration that just uses up some metres behind a lead that goes on braking. */
    private static double needed(double room, double speed, double leadSpeed, double braking) {
        double left = Math.max(room, 0.05);
        double closing = speed - leadSpeed;
        boolean stopsFirst = braking < 0 && leadSpeed * closing <= -2 * left * braking;
        return stopsFirst
                ? speed * speed * braking / (leadSpeed * leadSpeed - 2 * left * braking)
                : braking - Math.max(0, closing) * closing / (2 * left);
    }
}
