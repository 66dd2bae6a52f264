package dev.roadtest.engine.storyboard;

import dev.roadtest.engine.xml.XmlElement;
import dev.roadtest.engine.xosc.model.Conditions;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;

/**
 * One of ScenarioRunner's checks, which it writes as a stop condition named {@code criteria_...}.
 *
 * @param argument metres, m/s or seconds, as the kind needs; 0 if it has none
 */
public record RunnerCriterion(Kind kind, double argument) {
    private static final String PREFIX = "criteria_";

    /** The checks that one number can describe. */
    public enum Kind {
        COLLISION("CollisionTest"),
        DRIVEN_DISTANCE("DrivenDistanceTest"),
        AVERAGE_VELOCITY("AverageVelocityTest"),
        MAX_VELOCITY("MaxVelocityTest"),
        KEEP_LANE("KeepLaneTest"),
        WRONG_LANE("WrongLaneTest"),
        ON_SIDEWALK("OnSidewalkTest"),
        OFF_ROAD("OffRoadTest"),
        END_OF_ROAD("EndofRoadTest"),
        RUNNING_RED_LIGHT("RunningRedLightTest"),
        RUNNING_STOP("RunningStopTest");

        private final String spelling;

        Kind(String spelling) {
            this.spelling = spelling;
        }

        @Override
        public String toString() {
            return spelling;
        }
    }

    static boolean isOne(Conditions.Condition condition) {
        return condition.name.startsWith(PREFIX)
                && condition.byValueCondition != null
                && condition.byValueCondition.parameterCondition != null;
    }

    static RunnerCriterion of(Conditions.Condition condition) {
        Kind kind = Arrays.stream(Kind.values())
                .filter(known -> condition.name.equals(PREFIX + known))
                .findFirst()
                .orElseThrow(() -> condition.error(
                        condition.name + " is not supported; the criteria are " + List.of(Kind.values())));
        Conditions.ParameterCondition given =
                Objects.requireNonNull(Objects.requireNonNull(condition.byValueCondition).parameterCondition);
        if (given.parameterRef.isEmpty()
                && EnumSet.range(Kind.DRIVEN_DISTANCE, Kind.MAX_VELOCITY).contains(kind)) {
            throw given.error(kind + " needs a parameterRef and a value");
        }
        return new RunnerCriterion(
                kind,
                given.parameterRef.isEmpty() || given.value.isBlank()
                        ? 0
                        : XmlElement.parse(given.value)
                                .orElseThrow(() -> given.error("value must be a finite number")));
    }
}
