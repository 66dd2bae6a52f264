package dev.roadtest.engine.storyboard.action;

import dev.roadtest.engine.storyboard.curve.Curve;
import dev.roadtest.engine.storyboard.term.CoordinateSystem;
import dev.roadtest.engine.storyboard.term.RelativeDistanceType;
import dev.roadtest.engine.storyboard.world.Distances;
import dev.roadtest.engine.storyboard.world.Entity;
import dev.roadtest.engine.storyboard.world.Pilot;
import dev.roadtest.engine.storyboard.world.Place;
import dev.roadtest.engine.storyboard.world.RoadPoint;
import dev.roadtest.engine.storyboard.world.Ways;
import dev.roadtest.engine.storyboard.world.Yardstick;
import org.jspecify.annotations.Nullable;

/** One entity's way to its target in a SynchronizeAction: along its trajectory, else the roads, else straight. */
public final class Approach {
    private final Distances distances;
    private final Entity entity;
    private final Place target;
    private final double tolerance;
    private @Nullable Curve measured;
    private double targetS;
    private double ahead = Double.POSITIVE_INFINITY;
    private boolean passed;

    /** Takes the tolerance in metres. */
    public Approach(Distances distances, Entity entity, Place target, double tolerance) {
        this.distances = distances;
        this.entity = entity;
        this.target = target;
        this.tolerance = tolerance;
    }

    Entity entity() {
        return entity;
    }

    /** Measures anew, once in each tick. */
    void update() {
        double now = measure();
        passed = Double.isFinite(ahead) && (now * ahead < 0 || Math.abs(now) > Math.abs(ahead) + 1e-6);
        ahead = now;
    }

    boolean isOver() {
        return passed || Math.abs(ahead) < tolerance + 1e-6;
    }

    /** The metres to the edge of the tolerance. */
    double remaining() {
        return Math.max(1e-6, Math.abs(ahead) - tolerance);
    }

    /** The m/s at which the entity nears the target. */
    double closingSpeed() {
        return Math.signum(ahead) * entity.body().speed();
    }

    private double measure() {
        Pilot.Progress progress = entity.progress();
        if (progress != null) {
            if (!progress.curve().equals(measured)) {
                measured = progress.curve();
                targetS = measured.project(target.pose().x(), target.pose().y()).s();
            }
            return progress.sign() * (targetS - progress.s());
        }
        RoadPoint here = entity.body().point();
        RoadPoint there = target.point();
        Ways.Gap gap = here == null || there == null || entity.body().isCrossing()
                ? null
                : distances.ways().gap(here, there);
        Yardstick straight = new Yardstick(CoordinateSystem.ENTITY, RelativeDistanceType.EUCLIDIAN_DISTANCE, false);
        return gap != null
                ? gap.ahead()
                : distances.between(entity, target, straight).signed();
    }
}
