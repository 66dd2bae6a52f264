package dev.roadtest.uapbev.camera;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Pose;
import dev.roadtest.uapbev.perception.Perception;
import java.nio.FloatBuffer;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;

/**
 * Keeps what was made of the last second's images, and picks the instants that a network takes.
 *
 * @param <T> what is kept of each instant
 */
final class InstantHistory<T> {
    /** M/s by which the ego may outrun its own speed before it counts as teleported. */
    private static final double JUMP = 10;

    private final double period;
    private final Deque<KeptInstant<T>> past = new ArrayDeque<>();

    /** {@link TensorContract#PAST} instants, oldest first, and the ego's motion between them as the network takes it. */
    record ChosenInstants<T>(List<T> kept, FloatBuffer egoMotion) {}

    private record KeptInstant<T>(double time, Pose ego, double speed, T kept) {
        /** Stands in for an instant before the first: the same view, from an ego that kept its speed. */
        KeptInstant<T> assumedBefore() {
            double back = speed * Perception.FRAME_INTERVAL;
            Pose pose = Pose.of(
                    ego.x() - back * Math.cos(ego.heading()), ego.y() - back * Math.sin(ego.heading()), ego.heading());
            return new KeptInstant<>(time - Perception.FRAME_INTERVAL, pose, speed, kept);
        }
    }

    /** {@code period} is the seconds between two calls. */
    InstantHistory(double period) {
        this.period = period;
    }

    /** Adds the present. */
    ChosenInstants<T> add(double time, ActorState ego, T kept) {
        KeptInstant<T> now = new KeptInstant<>(time, ego.pose(), ego.speed(), kept);
        KeptInstant<T> last = past.peekLast();
        if (last != null && jumped(last, now)) {
            past.clear();
        }
        past.removeIf(old -> old.time() < time - (TensorContract.PAST - 1) * Perception.FRAME_INTERVAL - period);
        past.addLast(now);
        Deque<KeptInstant<T>> chosen = new ArrayDeque<>(List.of(now));
        while (chosen.size() < TensorContract.PAST) {
            double wanted = time - chosen.size() * Perception.FRAME_INTERVAL;
            chosen.addFirst(past.stream()
                    .filter(old -> Math.abs(old.time() - wanted) < 0.51 * period)
                    .min(Comparator.comparingDouble(old -> Math.abs(old.time() - wanted)))
                    .orElseGet(chosen.getFirst()::assumedBefore));
        }
        return new ChosenInstants<>(
                chosen.stream().map(KeptInstant::kept).toList(),
                motion(chosen.stream().map(KeptInstant::ego).toList()));
    }

    /** For each instant, the shift and turn that take its points into the next one's frame. The last is unknown: 0. */
    private static FloatBuffer motion(List<Pose> poses) {
        FloatBuffer motion = FloatBuffer.allocate(6 * poses.size());
        for (int i = 0; i + 1 < poses.size(); i++) {
            Pose from = poses.get(i);
            Pose to = poses.get(i + 1);
            double cos = Math.cos(to.heading());
            double sin = Math.sin(to.heading());
            motion.put(6 * i, (float) ((from.x() - to.x()) * cos + (from.y() - to.y()) * sin))
                    .put(6 * i + 1, (float) ((from.y() - to.y()) * cos - (from.x() - to.x()) * sin))
                    .put(6 * i + 5, (float) Math.IEEEremainder(from.heading() - to.heading(), 2 * Math.PI));
        }
        return motion;
    }

    private static boolean jumped(KeptInstant<?> last, KeptInstant<?> now) {
        double distance = Math.hypot(
                now.ego().x() - last.ego().x(), now.ego().y() - last.ego().y());
        return distance > (Math.max(Math.abs(last.speed()), Math.abs(now.speed())) + JUMP) * (now.time() - last.time());
    }
}
