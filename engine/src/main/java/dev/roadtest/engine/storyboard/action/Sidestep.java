package dev.roadtest.engine.storyboard.action;

import dev.roadtest.engine.storyboard.world.Entity;
import dev.roadtest.engine.storyboard.world.RoadPoint;
import org.jspecify.annotations.Nullable;

/** An action that moves its entity sideways on top of its speed along the lane. */
abstract class Sidestep extends Motion {
    /** Slower than this, in m/s, an entity slides sideways and does not turn. */
    private static final double CRAWL = 1e-3;

    Sidestep(Entity entity) {
        super(entity, false, true);
    }

    /** Its place after a tick of {@code dt} seconds along its lane; null if it is beside no road. */
    final @Nullable RoadPoint driveOn(double dt) {
        RoadPoint point = body.point();
        if (point == null) {
            body.cruise(body.stride(dt));
            finish();
            return null;
        }
        return body.navigator().drive(point, body.stride(dt));
    }

    /** Puts it so many metres to its left of its lane's middle, moving left at so many m/s. */
    final void put(RoadPoint point, double left, double rate, boolean jump) {
        double slope = Math.abs(body.speed()) < CRAWL ? 0 : rate / body.speed();
        RoadPoint to = point.withOffset(point.sign() * left);
        if (jump) {
            body.jumpTo(to, Math.atan(slope), Math.hypot(1, slope));
        } else {
            body.moveTo(to, Math.atan(slope), Math.hypot(1, slope));
        }
    }
}
