package dev.roadtest.engine.storyboard.world;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Shortest ways through the roads. It remembers each, as conditions ask again in every tick. */
public final class Ways {
    /**
     * A way from the end of one leg to a road.
     *
     * @param legs those that follow, the last being on that road
     * @param between m of road before that last leg
     */
    record Way(List<Leg> legs, double between) {}

    /**
     * Where one point lies as seen from another.
     *
     * @param ahead m along the reference lines, the way that the first faces
     * @param aligned whether s grows at the second point as it does at the first
     */
    public record Gap(double ahead, boolean aligned) {}

    private record Question(Leg from, Leg to, boolean lawful) {}

    private record Visit(
            Leg leg, double before, int order, @Nullable Visit previous) {}

    private final Map<Question, Optional<Way>> known = new HashMap<>();

    /** The gap along the shortest way ahead or behind; null if the roads are not joined. */
    public @Nullable Gap gap(RoadPoint from, RoadPoint to) {
        Gap best = from.track().equals(to.track()) ? new Gap((to.s() - from.s()) * from.sign(), true) : null;
        if (best != null && Math.abs(best.ahead) <= from.track().length() / 2) {
            return best;
        }
        for (int way = 0; way < 4; way++) {
            Leg first = new Leg(from.track(), way < 2);
            Leg last = new Leg(to.track(), way % 2 == 0);
            Way path = find(first, last, false).orElse(null);
            if (path != null) {
                double length = Math.abs(first.exit() - from.s()) + path.between + Math.abs(to.s() - last.entry());
                if (best == null || length < Math.abs(best.ahead)) {
                    best = new Gap(
                            first.forward() == from.forward() ? length : -length, first.forward() == last.forward());
                }
            }
        }
        return best;
    }

    Optional<Way> find(Leg from, Leg to, boolean lawful) {
        return known.computeIfAbsent(new Question(from, to, lawful), Ways::search);
    }

    private static Optional<Way> search(Question question) {
        PriorityQueue<Visit> open =
                new PriorityQueue<>(Comparator.comparingDouble(Visit::before).thenComparingInt(Visit::order));
        Set<Leg> closed = new HashSet<>();
        int order = 0;
        for (Leg leg : question.from.next(question.lawful)) {
            open.add(new Visit(leg, 0, order++, null));
        }
        while (!open.isEmpty()) {
            Visit visit = open.remove();
            if (visit.leg.equals(question.to)) {
                Deque<Leg> legs = new ArrayDeque<>();
                for (Visit step = visit; step != null; step = step.previous) {
                    legs.addFirst(step.leg);
                }
                return Optional.of(new Way(List.copyOf(legs), visit.before));
            }
            if (closed.add(visit.leg)) {
                for (Leg leg : visit.leg.next(question.lawful)) {
                    open.add(new Visit(leg, visit.before + visit.leg.track().length(), order++, visit));
                }
            }
        }
        return Optional.empty();
    }
}
