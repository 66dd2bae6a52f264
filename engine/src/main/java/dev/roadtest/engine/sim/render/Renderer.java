package dev.roadtest.engine.sim.render;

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
public final class Renderer {
    private final List<Film> films;
    private final Ground ground;
    private final long seed;
    private final Map<Actor, Figure> figures = new HashMap<>();
    private @Nullable Light lastLight;

    public Renderer(List<Camera> cameras, RoadView road, long seed) {
        this.films = cameras.stream().map(Film::new).toList();
        this.ground = new Ground(road, seed);
        this.seed = seed;
    }

    /** One image for each camera. The scene's own state of the ego is ignored. */
    public List<Image> render(Scene scene, ActorState ego) {
        if (lastLight == null || !lastLight.environment().equals(scene.environment())) {
            lastLight = new Light(scene.environment());
        }
        Light light = lastLight;
        ground.prepare(ego.pose().x(), ego.pose().y(), light);
        SplittableRandom random = new SplittableRandom(seed + Math.round(scene.time() * 1e6));
        List<Image> images = new ArrayList<>();
        for (Film film : films) {
            Pose eye = eye(ego.pose(), film.camera.mount());
            drawBackground(film, eye, light);
            for (ActorState actor : scene.actors()) {
                if (!actor.name().equals(ego.name())
                        && !scene.hiddenFromSensors().contains(actor.name())) {
                    Figure figure = figures.computeIfAbsent(actor.actor(), key -> Figure.of(key, seed));
                    new Sighting(figure, actor, scene.lights().getOrDefault(actor.name(), Set.of()), eye, light)
                            .draw(film);
                }
            }
            images.add(film.develop(light.noise(), random));
        }
        return List.copyOf(images);
    }

    private void drawBackground(Film film, Pose eye, Light light) {
        float cos = (float) Math.cos(eye.heading());
        float sin = (float) Math.sin(eye.heading());
        float x = (float) (eye.x() - ground.originX());
        float y = (float) (eye.y() - ground.originY());
        float height = (float) Math.max(0, eye.z());
        for (int ray = 0; ray < film.depth.length; ray++) {
            if (film.z[ray] < 0) {
                float depth = -height / film.z[ray];
                int colour = ground.colour(
                        x + depth * (film.x[ray] * cos - film.y[ray] * sin),
                        y + depth * (film.x[ray] * sin + film.y[ray] * cos));
                film.depth[ray] = depth;
                film.colour[ray] = light.through(colour, depth);
            } else {
                film.depth[ray] = Float.POSITIVE_INFINITY;
                film.colour[ray] = light.sky(film.z[ray]);
            }
        }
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
