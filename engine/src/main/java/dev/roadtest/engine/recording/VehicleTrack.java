package dev.roadtest.engine.recording;

import dev.roadtest.api.ActorState;
import dev.roadtest.engine.geometry.Footprint;
import dev.roadtest.engine.road.RoadCoordinates;
import dev.roadtest.engine.road.RoadNetwork;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One vehicle's states at even intervals, from when it appears until it first leaves. */
final class VehicleTrack {
    /** Seconds for which it must be in its old lane before, and in its new lane after, a lane change. */
    private static final double SETTLED = 0.8;

    private final double start;
    private final double interval;
    private final List<ActorState> states = new ArrayList<>();
    private ActorState last;
    private double end;

    /** Takes the seconds at which it appears, and between its states. */
    VehicleTrack(ActorState first, double start, double interval) {
        this.start = start;
        this.interval = interval;
        last = first;
        add(first, start);
    }

    /** Takes each tick, and keeps those that are due. */
    void add(ActorState state, double time) {
        last = state;
        end = time;
        if (time >= timeOf(states.size()) - 1e-6) {
            states.add(state);
        }
    }

    double start() {
        return start;
    }

    double end() {
        return end;
    }

    ActorState last() {
        return last;
    }

    List<ActorState> states() {
        return states;
    }

    double timeOf(int index) {
        return start + index * interval;
    }

    /** Its state nearest to a time; empty if it is not in the world then. */
    Optional<ActorState> at(double time) {
        long index = Math.round((time - start) / interval);
        return index < 0 || index >= states.size() ? Optional.empty() : Optional.of(states.get((int) index));
    }

    /** Its box in each state, lengthened by the way to the next. */
    List<Footprint> footprints() {
        return states.stream()
                .map(state -> {
                    Footprint box = Footprint.of(state);
                    return new Footprint(
                            box.x(),
                            box.y(),
                            box.cos(),
                            box.sin(),
                            box.halfLength() + Math.abs(state.speed()) * interval / 2,
                            box.halfWidth());
                })
                .toList();
    }

    /** In metres. */
    double distance() {
        double sum = 0;
        for (int i = 0; i < states.size(); i++) {
            ActorState next = i + 1 < states.size() ? states.get(i + 1) : last;
            sum += Math.hypot(
                    next.centerX() - states.get(i).centerX(),
                    next.centerY() - states.get(i).centerY());
        }
        return sum;
    }

    /** The times at which its middle went over into a neighbouring lane to stay. */
    List<Double> laneChanges(RoadNetwork roads) {
        List<Double> times = new ArrayList<>();
        RoadCoordinates before = null;
        for (int i = 0; i < states.size(); i++) {
            List<RoadCoordinates> under =
                    roads.under(states.get(i).centerX(), states.get(i).centerY());
            RoadCoordinates now = under.size() == 1 ? under.get(0) : null;
            if (before != null && now != null && hasChangedLane(before, now)) {
                if (!times.isEmpty() && timeOf(i) - times.get(times.size() - 1) < SETTLED) {
                    times.remove(times.size() - 1);
                } else {
                    times.add(timeOf(i));
                }
            }
            before = now;
        }
        return times;
    }

    private static boolean hasChangedLane(RoadCoordinates before, RoadCoordinates now) {
        if (before.road().equals(now.road())) {
            int kept = now.road().follow(before.lane(), before.s(), now.s());
            return kept != 0 && kept != now.lane();
        }
        boolean atEnd = before.s() > before.road().length() / 2;
        List<Integer> onward = before.road().links(before.lane(), atEnd).stream()
                .filter(link -> link.road().equals(now.road()))
                .map(link -> link.lane())
                .toList();
        return !onward.isEmpty() && !onward.contains(now.lane());
    }
}
