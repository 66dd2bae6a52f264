package dev.roadtest.engine.storyboard.world;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A road and a direction along it.
 *
 * @param forward whether that is the way in which s grows
 */
public record Leg(Track track, boolean forward) {
    static Leg of(Track.Link link) {
        return new Leg(link.track(), link.atStart());
    }

    /** The s at which it begins. */
    double entry() {
        return forward ? 0 : track.length();
    }

    /** The s at which it ends. */
    double exit() {
        return forward ? track.length() : 0;
    }

    /** The legs that follow it; if {@code lawful}, only those reached with the traffic. */
    List<Leg> next(boolean lawful) {
        Set<Leg> next = new LinkedHashSet<>();
        for (int lane : track.lanes(exit())) {
            if (!lawful || track.runsForward(lane) == forward) {
                track.links(lane, forward).forEach(link -> next.add(of(link)));
            }
        }
        return List.copyOf(next);
    }
}
