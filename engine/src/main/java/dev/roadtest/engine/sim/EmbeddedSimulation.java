package dev.roadtest.engine.sim;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Control;
import dev.roadtest.api.Image;
import dev.roadtest.spi.Scene;
import dev.roadtest.spi.Simulation;
import dev.roadtest.spi.Simulator;
import java.util.List;
import java.util.Objects;

/** One case on the embedded simulator. */
final class EmbeddedSimulation implements Simulation {
    private final Simulator.Setup setup;
    private Bicycle ego;

    EmbeddedSimulation(Simulator.Setup setup) {
        this.setup = setup;
        this.ego = new Bicycle(egoIn(setup.start()), setup.limits());
    }

    @Override
    public Outcome drive(Scene scene, Control control) {
        return new Outcome(ego.step(control, setup.step(), scene.environment().friction()), List.of());
    }

    @Override
    public Outcome mirror(Scene scene) {
        ActorState scripted = egoIn(scene);
        ego = new Bicycle(scripted, setup.limits());
        return new Outcome(scripted, List.of());
    }

    @Override
    public List<Image> images() {
        return List.of();
    }

    @Override
    public void close() {}

    private ActorState egoIn(Scene scene) {
        return Objects.requireNonNull(scene.actor(setup.ego().name()), "the scene holds no ego");
    }
}
