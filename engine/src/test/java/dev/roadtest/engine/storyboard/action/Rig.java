package dev.roadtest.engine.storyboard.action;

import dev.roadtest.api.Actor;
import dev.roadtest.api.ActorState;
import dev.roadtest.api.Box;
import dev.roadtest.engine.storyboard.curve.Limits;
import dev.roadtest.engine.storyboard.flow.Action;
import dev.roadtest.engine.storyboard.flow.Stage;
import dev.roadtest.engine.storyboard.world.Entity;
import dev.roadtest.engine.storyboard.world.Place;
import dev.roadtest.engine.storyboard.world.Places;
import dev.roadtest.engine.storyboard.world.Turn;
import dev.roadtest.engine.storyboard.world.World;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Cars of 5 m by 2 m, whose middle lies 1.5 m ahead of the rear axle, on one road. */
final class Rig {
    final Bend road;
    final World world;
    private final Stage stage;
    private final double dt;

    Rig(double curvature, double dt) {
        this.dt = dt;
        road = new Bend(curvature);
        world = new World(road);
        stage = new Stage(world::time);
    }

    Entity car(int lane, double s, double speed) {
        Actor actor =
                new Actor("car" + world.entities().size(), "car", Actor.Category.CAR, new Box(1.5, 0, 0.75, 5, 2, 1.5));
        double any = Double.POSITIVE_INFINITY;
        Entity car = world.declare(actor, new Limits(70, 5, 10, any, any));
        car.teleport(place(lane, s));
        car.body().jumpToSpeed(speed);
        return car;
    }

    Place place(int lane, double s) {
        return new Places(road).lane(road, lane, s, 0, Turn.NONE);
    }

    Action start(Action action) {
        stage.start(action);
        return action;
    }

    /** Plays up to a time, and gives an entity's state after each tick. */
    List<ActorState> playUntil(double time, Entity watched) {
        List<ActorState> states = new ArrayList<>();
        while (world.time() < time - 1e-9) {
            world.advanceClock(dt);
            stage.step(dt);
            world.move(dt);
            stage.settle();
            world.observe();
            states.add(Objects.requireNonNull(world.scene().actor(watched.name())));
        }
        return states;
    }
}
