package dev.roadtest.uapbev;

import dev.roadtest.uapbev.calibration.Calibration;
import dev.roadtest.uapbev.traffic.Obstacle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Rolls out a fixed set of lateral and longitudinal set-points round the one that just keeps the barrier, and takes the
 * cheapest by comfort and MMD.
 */
final class SetPointSearch implements Solver {
    private static final double RISK_WEIGHT = 200;
    /** Below this MMD the first motion is not worth a search. */
    private static final double NEGLIGIBLE = 2e-4;

    private static final double ACCELERATION = 1.5;
    private static final double DECELERATION = 3;
    private static final double SPEED_GAIN = 0.7;
    private static final double JERK = 2.5;
    /** Seconds in which the acceleration settles on its set-point in calm driving. */
    private static final double SETTLING = 0.5;
    /** Braking that is needed beyond this, in m/s², is applied ever more sharply. */
    private static final double URGENT = 2.5;

    private final Risk risk;
    private double lastNudge;

    private record Candidate(List<State> states, double nudge, double cost, double mmd, double clearance) {}

    SetPointSearch(Calibration calibration) {
        this.risk = new Risk(calibration);
    }

    @Override
    public Plan solve(Task task) {
        LateralPath centre = new LateralPath(task.start(), task.offset(), task.limits());
        Barrier barrier = new Barrier(task, centre);
        double hardest = -task.limits().maxDeceleration();
        double nominal = Math.max(
                hardest, Math.min(barrier.comfortable(), free(task, task.start().speed())));
        // Standing is steadier than creeping after every wobble of the lead's position.
        if (task.start().speed() < 0.3 && barrier.comfortable() < 0.3) {
            nominal = Math.min(nominal, -0.3);
        }
        List<Obstacle> threats = task.threats();
        double urgency = Math.min(-barrier.safe(), -hardest);
        Candidate best = rate(task, roll(task, centre, nominal, urgency), threats, 0, 0);
        if (best.mmd() > NEGLIGIBLE) {
            for (double nudge : new double[] {
                0, task.bounds().left() - task.offset(), task.bounds().right() - task.offset()
            }) {
                LateralPath path =
                        nudge == 0 ? centre : new LateralPath(task.start(), task.offset() + nudge, task.limits());
                for (double target : new double[] {nominal, nominal - 1, nominal - 2.5, nominal - 5, hardest, 0}) {
                    double acceleration = Math.max(hardest, target);
                    boolean bolder = acceleration > nominal;
                    // The barrier gives way only where it asks for hard braking and driving on clears everything.
                    if (bolder && urgency < -0.7 * hardest) {
                        continue;
                    }
                    double excess = bolder ? 1 : nominal - acceleration;
                    List<State> states =
                            roll(task, path, acceleration, acceleration < nominal ? -acceleration : urgency);
                    Candidate candidate = rate(task, states, threats, nudge, excess);
                    boolean admissible = !bolder
                            || (candidate.clearance() > 0.2 && best.clearance() < 0 && !passesEnd(task, states));
                    if (admissible && candidate.cost() < best.cost()) {
                        best = candidate;
                    }
                }
            }
        }
        lastNudge = best.nudge();
        return new Plan(best.states(), best.cost(), best.mmd(), barrier.residual(best.states()));
    }

    private static boolean passesEnd(Task task, List<State> states) {
        return states.get(Task.STEPS).s() + task.body().front() > task.end();
    }

    private Candidate rate(Task task, List<State> states, List<Obstacle> threats, double nudge, double excess) {
        double[] clearances = Risk.clearances(states, task.body(), threats);
        double mmd = risk.of(clearances);
        double cost =
                RISK_WEIGHT * mmd + excess * (1 + 0.3 * excess) + nudge * nudge + 0.5 * Math.abs(nudge - lastNudge);
        return new Candidate(
                states, nudge, cost, mmd, Arrays.stream(clearances).min().orElseThrow());
    }

    private static double free(Task task, double speed) {
        double highest = Math.min(ACCELERATION, task.limits().maxAcceleration());
        return Math.max(-DECELERATION, Math.min(highest, SPEED_GAIN * (task.speed() - speed)));
    }

    /** The motion towards an acceleration; {@code urgency} is the braking in m/s² that cannot be put off. */
    private static List<State> roll(Task task, LateralPath path, double target, double urgency) {
        double haste = Math.max(0, urgency - URGENT);
        List<State> states = new ArrayList<>(Task.STEPS + 1);
        states.add(task.start());
        double s = task.start().s();
        double speed = task.start().speed();
        double acceleration = task.start().acceleration();
        for (int k = 0; k < Task.STEPS; k++) {
            double wanted = Math.min(target, free(task, speed));
            double change = (wanted - acceleration) / SETTLING;
            double jerk = change < 0
                    ? Math.max(change * Math.min(1 + haste, SETTLING / Task.STEP), -JERK - 8 * haste)
                    : Math.min(change, Math.max(JERK, -2 * acceleration));
            double next = acceleration + jerk * Task.STEP;
            double gained = (acceleration + next) / 2 * Task.STEP;
            boolean stands = speed + gained <= 0 && next <= 0;
            s += Math.max(0, speed + gained / 2) * Task.STEP;
            speed = Math.max(0, speed + gained);
            acceleration = stands ? 0 : next;
            states.add(new State(s, speed, acceleration, path.offset(s), path.slope(s), path.bend(s)));
        }
        return states;
    }
}
