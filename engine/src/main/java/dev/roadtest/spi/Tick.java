package dev.roadtest.spi;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Control;
import dev.roadtest.api.Drawing;
import dev.roadtest.api.Image;
import dev.roadtest.api.Occupancy;
import dev.roadtest.api.Trajectory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything known about one instant of a case. Figures that do not apply are NaN.
 *
 * @param time s
 * @param others the other actors that are in the world
 * @param control what the actuators were asked for from this instant on; null while the scenario drives the ego
 * @param plan the trajectory, on the ticks at which the planner gave one
 * @param predicted what the planner showed on this tick
 * @param gap m from the ego's box to the nearest other
 * @param ttc s until the ego would reach the actor ahead at constant speeds
 * @param headway s to cover the gap to the actor ahead
 * @param jerk m/s³, longitudinal and smoothed
 * @param planningTime s of wall time that the planner took on this tick
 * @param channels the planner's values, in the order of {@link CaseStart#channels()}
 * @param events storyboard transitions, the takeover and collisions on this tick, in words
 * @param images what the planner's cameras showed it on this tick
 * @param sensed the objects that the planner was told of on this tick
 * @param drawings what the planner drew on this tick
 * @param environment the light and the weather
 * @param signals the lights and signs that came within reach on this tick, and the lights that changed
 */
public record Tick(
        double time,
        ActorState ego,
        List<ActorState> others,
        @Nullable Control control,
        @Nullable Trajectory plan,
        @Nullable Occupancy predicted,
        double gap,
        double ttc,
        double headway,
        double jerk,
        double planningTime,
        List<Double> channels,
        List<String> events,
        List<Image> images,
        @Nullable SensedObjects sensed,
        List<Drawing> drawings,
        Environment environment,
        List<RouteSignal> signals) {
    /** One in clear weather, on which the planner drew nothing. */
    public Tick(
            double time,
            ActorState ego,
            List<ActorState> others,
            @Nullable Control control,
            @Nullable Trajectory plan,
            @Nullable Occupancy predicted,
            double gap,
            double ttc,
            double headway,
            double jerk,
            double planningTime,
            List<Double> channels,
            List<String> events,
            List<Image> images,
            @Nullable SensedObjects sensed) {
        this(
                time,
                ego,
                others,
                control,
                plan,
                predicted,
                gap,
                ttc,
                headway,
                jerk,
                planningTime,
                channels,
                events,
                images,
                sensed,
                List.of(),
                Environment.CLEAR_NOON,
                List.of());
    }
}
