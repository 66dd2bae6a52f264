package dev.roadtest.engine.xosc.model;

import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlRootElement;
import jakarta.xml.bind.annotation.XmlType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file that varies a scenario's parameters. A limit that the file leaves out is infinite. */
public final class Distributions {
    private Distributions() {}

    @XmlType
    @XmlRootElement
    @Node.Ignores("FileHeader")
    public static final class DistributionFile extends Node {
        public ParameterValueDistribution parameterValueDistribution;
    }

    @XmlType
    public static final class ParameterValueDistribution extends Node {
        public Document.FileRef scenarioFile;
        public @Nullable Deterministic deterministic;
        public @Nullable Stochastic stochastic;
    }

    @XmlType
    public static final class Deterministic extends Node {
        public List<Single> deterministicSingleParameterDistribution = new ArrayList<>();
        public List<Multi> deterministicMultiParameterDistribution = new ArrayList<>();
    }

    @XmlType
    @Node.Refuses("UserDefinedDistribution")
    public static final class Single extends Node.Choice {
        @XmlAttribute(required = true)
        public String parameterName;

        public @Nullable DistributionSet distributionSet;
        public @Nullable DistributionRange distributionRange;
    }

    @XmlType
    public static final class DistributionSet extends Node {
        public List<Plain.Text> element = new ArrayList<>();
    }

    @XmlType
    public static final class DistributionRange extends Node {
        @XmlAttribute(required = true)
        public double stepWidth;

        public Range range;
    }

    @XmlType
    public static final class Range extends Node {
        @XmlAttribute(required = true)
        public double lowerLimit;

        @XmlAttribute(required = true)
        public double upperLimit;
    }

    @XmlType
    public static final class Multi extends Node {
        public ValueSetDistribution valueSetDistribution;
    }

    @XmlType
    public static final class ValueSetDistribution extends Node {
        public List<ParameterValueSet> parameterValueSet = new ArrayList<>();
    }

    @XmlType
    public static final class ParameterValueSet extends Node {
        public List<ParameterAssignment> parameterAssignment = new ArrayList<>();
    }

    @XmlType
    public static final class ParameterAssignment extends Node {
        @XmlAttribute(required = true)
        public String parameterRef;

        @XmlAttribute(required = true)
        public String value;
    }

    @XmlType
    public static final class Stochastic extends Node {
        @XmlAttribute(required = true)
        public int numberOfTestRuns;

        @XmlAttribute
        public double randomSeed = Double.NaN;

        public List<StochasticDistribution> stochasticDistribution = new ArrayList<>();
    }

    @XmlType
    @Node.Refuses("UserDefinedDistribution")
    public static final class StochasticDistribution extends Node.Choice {
        @XmlAttribute(required = true)
        public String parameterName;

        public @Nullable WeightedSet probabilityDistributionSet;
        public @Nullable Spread normalDistribution;
        public @Nullable Spread logNormalDistribution;
        public @Nullable Uniform uniformDistribution;
        public @Nullable Poisson poissonDistribution;
        public @Nullable Histogram histogram;
    }

    @XmlType
    public static final class WeightedSet extends Node {
        public List<Weighted> element = new ArrayList<>();
    }

    @XmlType
    public static final class Weighted extends Node {
        @XmlAttribute(required = true)
        public String value;

        @XmlAttribute(required = true)
        public double weight;
    }

    @XmlType
    public static final class Spread extends Node {
        @XmlAttribute(required = true)
        public double expectedValue;

        @XmlAttribute(required = true)
        public double variance;

        public @Nullable Range range;
    }

    @XmlType
    public static final class Uniform extends Node {
        public Range range;
    }

    @XmlType
    public static final class Poisson extends Node {
        @XmlAttribute(required = true)
        public double expectedValue;

        public @Nullable Range range;
    }

    @XmlType
    public static final class Histogram extends Node {
        public List<Bin> bin = new ArrayList<>();
    }

    @XmlType
    public static final class Bin extends Node {
        @XmlAttribute(required = true)
        public double weight;

        public Range range;
    }
}
