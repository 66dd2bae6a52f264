package dev.roadtest.engine.storyboard;

import dev.roadtest.api.Pose;
import dev.roadtest.engine.road.RoadNetwork;
import dev.roadtest.engine.road.Spot;
import dev.roadtest.engine.storyboard.world.RoadPoint;
import dev.roadtest.engine.storyboard.world.Terrain;
import dev.roadtest.engine.storyboard.world.Track;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A road network as the storyboard sees it. */
record NetworkTerrain(RoadNetwork network) implements Terrain {
    @Override
    public @Nullable RoadPoint locate(Pose pose, @Nullable RoadPoint near, List<Track> preferred) {
        Spot spot = network.locate(pose, road -> {
            Track track = new RoadTrack(road);
            return (preferred.contains(track) ? 1 : 0)
                    + (near != null && near.track().equals(track) ? 0.3 : 0);
        });
        return spot == null
                ? null
                : RoadPoint.at(new RoadTrack(spot.road()), spot.s(), spot.t(), spot.isForward(pose.heading()));
    }

    @Override
    public boolean isDrivable(double x, double y) {
        return network.isDrivable(x, y);
    }
}
