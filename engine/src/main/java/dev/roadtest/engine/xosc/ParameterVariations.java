package dev.roadtest.engine.xosc;

import dev.roadtest.engine.xml.XmlElement;
import dev.roadtest.engine.xosc.model.Distributions;
import dev.roadtest.engine.xosc.model.ModelElement;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The parameter assignments of a distribution, each worked out from its index when it is needed. */
public final class ParameterVariations {
    /** The most assignments that are gone through one by one. */
    public static final int MAX_CASES = 1_000_000;

    private final XmlElement scenario;
    private final Distributions.@Nullable ParameterValueDistribution distribution;
    private final Map<String, String> types = new LinkedHashMap<>();
    private final List<ParameterAxis> axes = new ArrayList<>();
    private final List<StochasticParameter> draws = new ArrayList<>();
    private final ParameterConstraints constraints;
    private final long[] sizes;
    private long combinations = 1;

    ParameterVariations(XmlElement scenario, Distributions.@Nullable ParameterValueDistribution distribution) {
        this.scenario =
                new XmlElement(scenario.name(), Map.of(), scenario.all("ParameterDeclarations"), scenario.position());
        this.distribution = distribution;
        constraints = new ParameterConstraints(this.scenario);
        for (XmlElement declaration : scenario.all("ParameterDeclarations", "ParameterDeclaration")) {
            types.put(ParameterScope.bare(declaration.text("name", "")), declaration.text("parameterType", ""));
        }
        if (distribution != null) {
            if ((distribution.deterministic == null) == (distribution.stochastic == null)) {
                throw distribution.error("ParameterValueDistribution needs either Deterministic or Stochastic");
            }
            Optional.ofNullable(distribution.deterministic).ifPresent(this::read);
            Optional.ofNullable(distribution.stochastic).ifPresent(this::read);
        }
        sizes = axes.stream().mapToLong(ParameterAxis::size).toArray();
    }

    public Path scenarioFile() {
        return scenario.position().file();
    }

    public Set<String> declaredParameters() {
        return types.keySet();
    }

    /** Whether it comes from a distribution file. */
    public boolean isDistributed() {
        return distribution != null;
    }

    public boolean isStochastic() {
        return distribution != null && distribution.stochastic != null;
    }

    /** The seed that a stochastic distribution gives itself. */
    public OptionalLong ownSeed() {
        return distribution == null
                        || distribution.stochastic == null
                        || Double.isNaN(distribution.stochastic.randomSeed)
                ? OptionalLong.empty()
                : OptionalLong.of(Double.doubleToLongBits(distribution.stochastic.randomSeed));
    }

    /** The dimensions of its parameter space. */
    public List<ParameterAxis> axes() {
        return isStochastic() ? draws.stream().map(StochasticParameter::span).toList() : List.copyOf(axes);
    }

    /** How many combinations or draws it asks for, valid or not. */
    public long size() {
        return combinations;
    }

    /** One combination, the last axis changing fastest, or one draw. */
    public Map<String, String> assignment(long index, long seed) {
        Map<String, String> values = new LinkedHashMap<>();
        long stride = combinations;
        for (int i = 0; i < sizes.length; i++) {
            stride /= sizes[i];
            values.putAll(axes.get(i).value(index / stride % sizes[i]));
        }
        if (!draws.isEmpty()) {
            Random random = new Random(new SplittableRandom(new SplittableRandom(seed).nextLong() + index).nextLong());
            draws.forEach(one -> values.put(one.name(), one.draw().apply(random)));
        }
        return values;
    }

    /** Whether an assignment meets the scenario's constraints. */
    public boolean allows(Map<String, String> values) {
        return constraints.allow(values);
    }

    private void read(Distributions.Deterministic given) {
        List<ModelElement> all = new ArrayList<>(given.deterministicSingleParameterDistribution);
        all.addAll(given.deterministicMultiParameterDistribution);
        all.sort(Comparator.comparingInt((ModelElement node) -> node.source.line())
                .thenComparingInt(node -> node.source.column()));
        for (ModelElement node : all) {
            ParameterAxis axis = node instanceof Distributions.DeterministicSingleParameterDistribution single
                    ? single(single)
                    : sets((Distributions.DeterministicMultiParameterDistribution) node);
            if (axis.size() == 0 || axis.size() > (1L << 62) / combinations) {
                throw node.error(axis.size() == 0 ? "this distribution has no value" : "far too many combinations");
            }
            axes.add(axis);
            combinations *= axis.size();
        }
    }

    private void read(Distributions.Stochastic given) {
        if (given.numberOfTestRuns < 1) {
            throw given.error("numberOfTestRuns must be at least 1");
        }
        combinations = given.numberOfTestRuns;
        given.stochasticDistribution.forEach(
                one -> draws.add(StochasticParameter.of(one, isWhole(declared(one.parameterName, one)))));
    }

    private ParameterAxis single(Distributions.DeterministicSingleParameterDistribution given) {
        String name = declared(given.parameterName, given);
        if (given.distributionSet != null) {
            return new ParameterAxis.ValueSetAxis(given.distributionSet.element.stream()
                    .map(one -> Map.of(name, one.value))
                    .toList());
        }
        Distributions.DistributionRange range = Objects.requireNonNull(given.distributionRange);
        StochasticParameter.requireOrdered(range.range);
        if (range.stepWidth <= 0) {
            throw range.error("stepWidth must be above 0");
        }
        return new ParameterAxis.RangeAxis(
                name,
                BigDecimal.valueOf(range.range.lowerLimit),
                BigDecimal.valueOf(range.range.upperLimit),
                BigDecimal.valueOf(range.stepWidth),
                isWhole(name));
    }

    private ParameterAxis sets(Distributions.DeterministicMultiParameterDistribution given) {
        List<Map<String, String>> sets = new ArrayList<>();
        for (Distributions.ParameterValueSet set : given.valueSetDistribution.parameterValueSet) {
            Map<String, String> values = new LinkedHashMap<>();
            set.parameterAssignment.forEach(one -> values.put(declared(one.parameterRef, one), one.value));
            sets.add(values);
        }
        return new ParameterAxis.ValueSetAxis(sets);
    }

    private String declared(String name, ModelElement where) {
        if (!types.containsKey(ParameterScope.bare(name))) {
            throw where.error("the scenario declares no parameter " + name + "; it has " + types.keySet());
        }
        return ParameterScope.bare(name);
    }

    private boolean isWhole(String name) {
        return new TypedValue(types.getOrDefault(name, ""), "").isWhole();
    }
}
