package dev.roadtest.engine.storyboard;

import dev.roadtest.api.Pose;
import dev.roadtest.engine.road.RoadNetwork;
import dev.roadtest.engine.storyboard.world.RoadPoint;
import dev.roadtest.engine.storyboard.world.Terrain;
import dev.roadtest.engine.storyboard.world.Track;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A road network as the storyboard sees it. */
record NetworkTerrain(RoadNetwork network) implements Terrain {
    @Override
    public @Nullable RoadPoint locate(Pose pose, @Nullable RoadPoint near, List<Track> preferred) {
        RoadNetwork.Spot spot = network.locate(pose.x(), pose.y());
        if (spot == null) {
            return null;
        }
        boolean forward =
                Math.cos(pose.heading() - spot.road().pose(spot.s(), 0).heading()) >= 0;
        return RoadPoint.at(new RoadTrack(spot.road()), spot.s(), spot.t(), forward);
    }

    @Override
    public boolean isDrivable(double x, double y) {
        return network.isDrivable(x, y);
    }
}
