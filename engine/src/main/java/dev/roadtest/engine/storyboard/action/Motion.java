package dev.roadtest.engine.storyboard.action;

import dev.roadtest.engine.storyboard.flow.Action;
import dev.roadtest.engine.storyboard.world.Body;
import dev.roadtest.engine.storyboard.world.Entity;
import dev.roadtest.engine.storyboard.world.Pilot;

/** The life cycle of an action that has an entity's speed, its steering, or both. */
abstract class Motion implements Action, Pilot {
    final Entity entity;
    final Body body;
    private final boolean speed;
    private final boolean steering;
    private Status status = Status.RUNNING;

    Motion(Entity entity, boolean speed, boolean steering) {
        this.entity = entity;
        this.speed = speed;
        this.steering = steering;
        body = entity.body();
    }

    /** Tells the entity what is wanted of it, which a driver outside may heed. */
    void announce() {}

    /** Takes charge of the entity. */
    abstract void begin();

    @Override
    public final void start() {
        announce();
        if (entity.isTakenOver()) {
            status = Status.DONE;
            return;
        }
        entity.engage(this, speed, steering);
        begin();
    }

    @Override
    public final void stop() {
        relieve(true);
    }

    @Override
    public final void relieve(boolean byAction) {
        if (status == Status.RUNNING) {
            status = byAction ? Status.OVERRIDDEN : Status.DONE;
            entity.release(this);
        }
    }

    @Override
    public final Status status() {
        return status;
    }

    final void finish() {
        relieve(false);
    }
}
