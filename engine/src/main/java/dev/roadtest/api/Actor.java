package dev.roadtest.api;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/**
 * The fixed facts about one entity of a scenario.
 *
 * @param name the entity's name, unique in its scenario
 * @param model the name of its vehicle, pedestrian or object definition
 */
@API(status = STABLE, since = "0.1")
public record Actor(String name, String model, Category category, Box box) {
    /** What kind of thing an actor is. */
    public enum Category {
        CAR,
        VAN,
        TRUCK,
        TRAILER,
        BUS,
        MOTORBIKE,
        BICYCLE,
        RAIL,
        PEDESTRIAN,
        ANIMAL,
        OBJECT
    }
}
