package dev.roadtest.engine.storyboard.world;

import dev.roadtest.api.Pose;

/**
 * A trailer on a hitch. Its axle is pulled straight towards the hitch, so it cuts corners as a real one does.
 *
 * @param hitch m from the tractor's reference point forward to the hitch
 * @param coupler m from the trailer's reference point forward to its coupler
 */
public record Tow(Entity trailer, double hitch, double coupler) {
    /** Puts the trailer straight behind its tractor. */
    void align(Body tractor) {
        trailer.appear();
        trailer.body()
                .jumpTo(
                        behind(tractor.pose(), tractor.pose().heading()),
                        tractor.pose().heading());
        trailer.body().jumpToSpeed(tractor.speed());
    }

    /** Pulls it through a tick of {@code dt} seconds. */
    void pull(Body tractor, double dt) {
        Body body = trailer.body();
        Pose at = behind(tractor.pose(), Double.NaN);
        body.accelerateTo(tractor.speed() * Math.cos(tractor.pose().heading() - at.heading()));
        body.moveTo(at, at.heading());
        body.endTick(dt);
    }

    /** Takes the trailer's heading, or NaN for the one that points from where it is to the hitch. */
    private Pose behind(Pose tractor, double heading) {
        double x = tractor.x() + hitch * Math.cos(tractor.heading());
        double y = tractor.y() + hitch * Math.sin(tractor.heading());
        Pose was = trailer.body().pose();
        double turned = !Double.isNaN(heading)
                ? heading
                : coupler > 0 ? Math.atan2(y - was.y(), x - was.x()) : tractor.heading();
        return new Pose(
                x - coupler * Math.cos(turned),
                y - coupler * Math.sin(turned),
                tractor.z(),
                turned,
                tractor.pitch(),
                tractor.roll());
    }
}
