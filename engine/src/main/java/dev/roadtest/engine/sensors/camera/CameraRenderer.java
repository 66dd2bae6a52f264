package dev.roadtest.engine.sensors.camera;

import dev.roadtest.api.Actor;
import dev.roadtest.api.ActorState;
import dev.roadtest.api.Camera;
import dev.roadtest.api.Image;
import dev.roadtest.api.Pose;
import dev.roadtest.spi.RoadView;
import dev.roadtest.spi.Scene;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Draws what one case's cameras see. The world is flat: elevation, pitch and roll of road and actors are left out, and
 * so is the ego's own body. A picture depends on the seed and the scene alone.
 */
public final class CameraRenderer {
    private final List<RayBuffer> rayBuffers;
    private final GroundRaster ground;
    private final long seed;
    private final Map<Actor, ActorShape> figures = new HashMap<>();
    private List<BackgroundCaster> backgrounds = List.of();
    private @Nullable Lighting lastLight;

    public CameraRenderer(List<Camera> cameras, RoadView road, long seed) {
        this.rayBuffers = cameras.stream().map(RayBuffer::new).toList();
        this.ground = new GroundRaster(road, seed);
        this.seed = seed;
    }

    /** One image for each camera. The scene's own state of the ego is ignored. */
    public List<Image> render(Scene scene, ActorState ego) {
        if (lastLight == null || !lastLight.environment().equals(scene.environment())) {
            Lighting changed = new Lighting(scene.environment());
            backgrounds = rayBuffers.stream()
                    .map(rays -> new BackgroundCaster(rays, changed))
                    .toList();
            ground.light(changed);
            lastLight = changed;
        }
        Lighting light = lastLight;
        ground.prepare(ego.pose().x(), ego.pose().y());
        SplittableRandom random = new SplittableRandom(seed + Math.round(scene.time() * 1e6));
        List<Image> images = new ArrayList<>();
        for (int camera = 0; camera < rayBuffers.size(); camera++) {
            RayBuffer rays = rayBuffers.get(camera);
            Pose eye = eye(ego.pose(), rays.camera.mount());
            backgrounds.get(camera).draw(eye, ground);
            for (ActorState actor : scene.actors()) {
                if (!actor.name().equals(ego.name())
                        && !scene.hiddenFromSensors().contains(actor.name())) {
                    ActorShape shape = figures.computeIfAbsent(actor.actor(), key -> ActorShape.of(key, seed));
                    new ActorRayCaster(shape, actor, scene.lights().getOrDefault(actor.name(), Set.of()), eye, light)
                            .draw(rays);
                }
            }
            images.add(rays.toImage(light.noise(), random));
        }
        return List.copyOf(images);
    }

    private static Pose eye(Pose ego, Pose mount) {
        double cos = Math.cos(ego.heading());
        double sin = Math.sin(ego.heading());
        return new Pose(
                ego.x() + mount.x() * cos - mount.y() * sin,
                ego.y() + mount.x() * sin + mount.y() * cos,
                mount.z(),
                ego.heading(),
                0,
                0);
    }
}
