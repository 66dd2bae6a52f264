package dev.roadtest.uapbev.camera;

import static org.assertj.core.api.Assertions.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.roadtest.api.*;
import dev.roadtest.api.Actor;
import dev.roadtest.api.ActorState;
import dev.roadtest.api.Box;
import dev.roadtest.api.Pose;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InstantHistoryTest {
    private static final Actor CAR = new Actor("Ego", "car", Actor.Category.CAR, new Box(1.4, 0, 0.7, 4.6, 1.8, 1.4));

    private final InstantHistory<Integer> history = new InstantHistory<>(0.1);

    @Test
    void takesInstantsHalfASecondApartAndTheMotionBetweenThem() {
        IntStream.range(0, 17).forEach(tick -> add(tick, onCircle(tick)));
        InstantHistory.ChosenInstants<Integer> chosen = add(17, onCircle(17));
        assertThat(chosen.kept()).containsExactly(7, 12, 17);
        float x = (float) (-50 * Math.sin(0.1));
        float y = (float) (50 * (1 - Math.cos(0.1)));
        assertThat(chosen.egoMotion().array())
                .containsExactly(
                        new float[] {x, y, 0, 0, 0, -0.1f, x, y, 0, 0, 0, -0.1f, 0, 0, 0, 0, 0, 0}, within(1e-5f));
    }

    @Test
    void afterATeleportThePresentStandsInForThePast() {
        IntStream.range(0, 15).forEach(tick -> add(tick, Pose.of(tick, 0, 0)));
        InstantHistory.ChosenInstants<Integer> chosen = add(15, Pose.of(400, 0, 0));
        assertThat(chosen.kept()).containsExactly(15, 15, 15);
        assertThat(chosen.egoMotion().array()).startsWith(-5, 0, 0, 0, 0, 0, -5);
    }

    private static Pose onCircle(int tick) {
        double angle = 3 + 0.02 * tick;
        return Pose.of(50 * Math.sin(angle), -50 * Math.cos(angle), Math.IEEEremainder(angle, 2 * Math.PI));
    }

    private InstantHistory.ChosenInstants<Integer> add(int tick, Pose ego) {
        return history.add(tick * 0.1, ActorState.moving(CAR, ego, 10), tick);
    }
}
