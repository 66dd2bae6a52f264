package dev.roadtest.engine.simulator;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Control;
import dev.roadtest.api.Image;
import dev.roadtest.api.Pose;
import dev.roadtest.engine.sensors.camera.CameraRenderer;
import dev.roadtest.engine.vehicle.VehicleDynamics;
import dev.roadtest.engine.vehicle.VehicleModel;
import dev.roadtest.spi.Scene;
import dev.roadtest.spi.Simulation;
import dev.roadtest.spi.Simulator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One case on the embedded simulator. */
public final class EmbeddedSimulation implements Simulation {
    private final Simulator.CaseSetup setup;
    private final CameraRenderer renderer;
    private final VehicleDynamics dynamics;

    /** Null while the ego is mirrored. */
    private @Nullable VehicleModel ego;

    private Scene shown;
    private ActorState viewpoint;

    public EmbeddedSimulation(Simulator.CaseSetup setup) {
        this.setup = setup;
        this.renderer = new CameraRenderer(setup.cameras(), setup.road(), setup.seed());
        this.shown = setup.start();
        this.viewpoint = egoIn(shown);
        this.dynamics = VehicleDynamics.of(setup.settings(), setup.ego(), setup.limits(), true);
    }

    @Override
    public StepResult drive(Scene scene, Control control) {
        Pose onRoad = egoIn(scene).pose();
        ego = ego == null ? dynamics.model(viewpoint) : ego;
        ego.setSlope(onRoad.pitch(), onRoad.roll());
        return reached(
                scene, ego.step(control, setup.step(), scene.environment().friction()));
    }

    @Override
    public StepResult mirror(Scene scene) {
        ego = null;
        return reached(scene, egoIn(scene));
    }

    @Override
    public List<Image> images() {
        return setup.cameras().isEmpty() ? List.of() : renderer.render(shown, viewpoint);
    }

    @Override
    public void close() {}

    private StepResult reached(Scene scene, ActorState state) {
        shown = scene;
        viewpoint = state;
        return new StepResult(state, List.of());
    }

    private ActorState egoIn(Scene scene) {
        return Objects.requireNonNull(scene.actor(setup.ego().name()), "the scene holds no ego");
    }
}
