package dev.roadtest.uapbev.planner;

import dev.roadtest.uapbev.calibration.MotionErrors;
import dev.roadtest.uapbev.optimiser.FutureSet;
import dev.roadtest.uapbev.optimiser.Recourse;
import dev.roadtest.uapbev.optimiser.RolloutClock;
import dev.roadtest.uapbev.prediction.ObstacleFuture;
import dev.roadtest.uapbev.prediction.PredictedObstacle;
import dev.roadtest.uapbev.tracking.Track;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Gives the optimiser a task's futures, each with perception's errors as the planner allows for them. */
public final class FutureWriter {
    /** How many sizes of error an expected future is split into. */
    private static final int SIZES = 3;

    /** The intrusion that full braking is as bad as, for a future that is about as likely as not. Rare ones brake for free. */
    private static final double PRICE = 0.3;

    private static final double RARE = 0.15;

    private final @Nullable MotionErrors errors;
    private final ReducedSet sizes;
    private final double margin;
    private final double[] pose = new double[4];
    private final double[] before = new double[4];

    /** With an {@code uncertainty} of none, only each obstacle's likeliest future counts. All boxes grow by a margin in metres. */
    public FutureWriter(UncertaintyModel uncertainty, MotionErrors errors, double margin) {
        this.errors = uncertainty == UncertaintyModel.NONE ? null : errors;
        this.margin = margin;
        sizes = ReducedSet.of(uncertainty.growths(errors), SIZES);
    }

    /** What does not fit in is left out, which is the furthest. */
    public void write(PlanningTask task, FutureSet out) {
        out.clear();
        if (errors != null) {
            for (ObstacleFuture future :
                    task.hidden().subList(0, Math.min(task.hidden().size(), FutureSet.MOST / 4))) {
                add(task, out, future, future.weight(), future.recourse(), time -> 0, time -> 0);
                out.endObstacle();
            }
        }
        for (PredictedObstacle one : task.obstacles()) {
            if (out.room() < SIZES * one.futures().size()) {
                break;
            }
            if (errors != null) {
                addAll(task, out, one, errors);
            } else if (one.isBelieved()) {
                add(task, out, one.futures().get(0), 1, Recourse.NONE, time -> 0, time -> 0);
            }
            out.endObstacle();
        }
    }

    private void addAll(PlanningTask task, FutureSet out, PredictedObstacle one, MotionErrors errors) {
        Track track = one.track();
        double factor = errors.factor(
                Math.hypot(
                        track.x() - task.origin().x(), track.y() - task.origin().y()),
                track.history());
        // An error of range shows across an obstacle that is side on.
        double moves = track.speed() > 0.5 ? 1 : 0;
        for (ObstacleFuture future : one.futures()) {
            double weight = future.weight() * track.history().existence();
            // Splitting a rare future would add work, and little risk.
            int count = weight > RARE ? sizes.values().length : 1;
            for (int i = 0; i < count; i++) {
                double size = factor * sizes.values()[i];
                // A large error shows in time, as a manoeuvre does.
                add(
                        task,
                        out,
                        future,
                        count == 1 ? weight : weight * sizes.weights()[i],
                        i == 0 ? future.recourse() : Recourse.BRAKE_SOON,
                        time -> size * errors.along(moves * time),
                        time -> size
                                * Math.max(errors.across(moves * time), one.sideOn() * one.sideOn() * errors.along(0)));
            }
        }
    }

    /** The box grows at each end and on each side by some metres, which depend on the time. */
    private void add(
            PlanningTask task,
            FutureSet out,
            ObstacleFuture future,
            double weight,
            Recourse recourse,
            DoubleUnaryOperator along,
            DoubleUnaryOperator across) {
        out.begin(weight, recourse, PRICE * Math.max(0, Math.min(1, (weight - RARE) / 0.35)));
        future.path().at(future.earlier(), before);
        for (int k = 0; k < (recourse == Recourse.NONE ? RolloutClock.STEPS : RolloutClock.SPLINE_STEPS); k++) {
            double time = RolloutClock.time(k);
            double interval = RolloutClock.interval(k);
            future.path().at(time + future.earlier(), pose);
            out.box(
                    pose[0] - task.origin().x(),
                    pose[1] - task.origin().y(),
                    pose[2],
                    pose[3],
                    (pose[0] - before[0]) / interval,
                    (pose[1] - before[1]) / interval,
                    future.length() + 2 * (margin + along.applyAsDouble(time)),
                    future.width() + 2 * (margin + across.applyAsDouble(time)));
            System.arraycopy(pose, 0, before, 0, 2);
        }
    }
}
