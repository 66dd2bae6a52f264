package dev.roadtest.engine.sim;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Control;
import dev.roadtest.api.Image;
import dev.roadtest.engine.sim.render.Renderer;
import dev.roadtest.spi.Scene;
import dev.roadtest.spi.Simulation;
import dev.roadtest.spi.Simulator;
import java.util.List;
import java.util.Objects;

/** One case on the embedded simulator. */
final class EmbeddedSimulation implements Simulation {
    private final Simulator.Setup setup;
    private final Renderer renderer;
    private Bicycle ego;
    private Scene shown;
    private ActorState viewpoint;

    EmbeddedSimulation(Simulator.Setup setup) {
        this.setup = setup;
        this.renderer = new Renderer(setup.cameras(), setup.road(), setup.seed());
        this.shown = setup.start();
        this.viewpoint = egoIn(shown);
        this.ego = new Bicycle(viewpoint, setup.limits());
    }

    @Override
    public Outcome drive(Scene scene, Control control) {
        return reached(
                scene, ego.step(control, setup.step(), scene.environment().friction()));
    }

    @Override
    public Outcome mirror(Scene scene) {
        ActorState scripted = egoIn(scene);
        ego = new Bicycle(scripted, setup.limits());
        return reached(scene, scripted);
    }

    @Override
    public List<Image> images() {
        return setup.cameras().isEmpty() ? List.of() : renderer.render(shown, viewpoint);
    }

    @Override
    public void close() {}

    private Outcome reached(Scene scene, ActorState state) {
        shown = scene;
        viewpoint = state;
        return new Outcome(state, List.of());
    }

    private ActorState egoIn(Scene scene) {
        return Objects.requireNonNull(scene.actor(setup.ego().name()), "the scene holds no ego");
    }
}
