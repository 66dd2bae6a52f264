package dev.roadtest.engine.xosc;

import dev.roadtest.engine.xml.XmlElement;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The parameter assignments of a deterministic distribution. */
public final class Variations {
    private static final int MAX_COMBINATIONS = 1_000_000;

    private final XmlElement scenario;
    private final List<List<Map<String, String>>> axes = new ArrayList<>();
    private final boolean distributed;
    private long combinations = 1;

    Variations(XmlElement scenario, @Nullable XmlElement distribution) {
        this.scenario = scenario;
        distributed = distribution != null;
        if (distribution != null) {
            distribution.allowOnly("ScenarioFile", "Deterministic");
            XmlElement deterministic = distribution.child("Deterministic");
            deterministic.allowOnly(
                    "DeterministicSingleParameterDistribution", "DeterministicMultiParameterDistribution");
            for (XmlElement axis : deterministic.children()) {
                List<Map<String, String>> values = axis.name().contains("Single") ? single(axis) : sets(axis);
                axes.add(values);
                combinations *= values.size();
                if (combinations > MAX_COMBINATIONS) {
                    throw axis.error("more than " + MAX_COMBINATIONS + " combinations");
                }
            }
        }
    }

    public Path scenarioFile() {
        return scenario.position().file();
    }

    public Set<String> declaredParameters() {
        return scenario.all("ParameterDeclarations", "ParameterDeclaration").stream()
                .map(declaration -> Scope.nameOf(declaration, "name"))
                .collect(Collectors.toSet());
    }

    /** The distinct assignments that meet the constraints, the last axis changing fastest. Fixed values win. */
    public List<Map<String, String>> assignments(Map<String, String> fixed) {
        return LongStream.range(0, combinations)
                .mapToObj(index -> combination(index, fixed))
                .distinct()
                .filter(values -> !distributed
                        || new Scope(null, scenario, values).violations().isEmpty())
                .toList();
    }

    private Map<String, String> combination(long index, Map<String, String> fixed) {
        Map<String, String> values = new LinkedHashMap<>();
        long stride = combinations;
        for (List<Map<String, String>> axis : axes) {
            stride /= axis.size();
            values.putAll(axis.get((int) (index / stride % axis.size())));
        }
        values.putAll(fixed);
        return values;
    }

    private static List<Map<String, String>> single(XmlElement axis) {
        axis.allowOnly("DistributionSet", "DistributionRange");
        String name = Scope.nameOf(axis, "parameterName");
        Stream<String> values = axis.all("DistributionRange").isEmpty()
                ? axis.child("DistributionSet").all("Element").stream().map(element -> element.text("value"))
                : range(axis.child("DistributionRange"));
        return values.map(value -> Map.of(name, value)).toList();
    }

    /** Steps in decimal, so that the upper limit is not lost to rounding. */
    private static Stream<String> range(XmlElement range) {
        BigDecimal step = BigDecimal.valueOf(range.number("stepWidth"));
        BigDecimal lower = BigDecimal.valueOf(range.child("Range").number("lowerLimit"));
        BigDecimal upper = BigDecimal.valueOf(range.child("Range").number("upperLimit"));
        if (step.signum() <= 0) {
            throw range.error("stepWidth must be above 0");
        }
        return Stream.iterate(lower, value -> value.compareTo(upper) <= 0, step::add)
                .limit(MAX_COMBINATIONS + 1L)
                .map(value -> value.stripTrailingZeros().toPlainString());
    }

    private static List<Map<String, String>> sets(XmlElement axis) {
        List<Map<String, String>> sets = new ArrayList<>();
        for (XmlElement set : axis.child("ValueSetDistribution").all("ParameterValueSet")) {
            Map<String, String> values = new LinkedHashMap<>();
            set.all("ParameterAssignment")
                    .forEach(one -> values.put(Scope.nameOf(one, "parameterRef"), one.text("value")));
            sets.add(values);
        }
        return sets;
    }
}
