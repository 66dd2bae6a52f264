package dev.roadtest.engine.xosc;

import dev.roadtest.engine.xml.XmlElement;
import dev.roadtest.spi.InputProblem;
import dev.roadtest.spi.SourcePosition;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Checks assignments against a scenario's constraints. A constraint sees few of the parameters, so a distribution
 * shows it the same values many times, and its answers are kept. Thread-safe.
 */
final class ParameterConstraints {
    /** For each declaration. Random draws never repeat, and would fill the heap. */
    private static final int MOST_ANSWERS = 10_000;

    /** As expressions split their text, and as joined texts do. */
    private static final List<Pattern> WORDS =
            List.of(Pattern.compile("[A-Za-z_]\\w*"), Pattern.compile("\\w+", Pattern.UNICODE_CHARACTER_CLASS));

    private final XmlElement scenario;

    private final List<ConstrainedParameter> constrained = new ArrayList<>();

    /**
     * A declaration that has constraints.
     *
     * @param inputs the parameters on which it may depend, itself included
     * @param answers whether it is met, by the values that are assigned to those
     */
    private record ConstrainedParameter(
            SourcePosition position, List<String> inputs, Map<List<Optional<String>>, Boolean> answers) {}

    ParameterConstraints(XmlElement scenario) {
        this.scenario = scenario;
        List<XmlElement> declarations = scenario.all("ParameterDeclarations", "ParameterDeclaration");
        Map<String, Set<String>> references = new HashMap<>();
        for (XmlElement declaration : declarations) {
            references
                    .computeIfAbsent(name(declaration), name -> new HashSet<>())
                    .addAll(references(declaration));
        }
        for (XmlElement declaration : declarations) {
            if (!declaration.all("ConstraintGroup").isEmpty()) {
                constrained.add(new ConstrainedParameter(
                        declaration.position(), reachable(name(declaration), references), new ConcurrentHashMap<>()));
            }
        }
    }

    boolean allow(Map<String, String> values) {
        for (String value : values.values()) {
            // An assigned expression may refer to any parameter.
            if (value.startsWith("$")) {
                return violations(values).isEmpty();
            }
        }
        List<InputProblem> violations = null;
        for (ConstrainedParameter parameter : constrained) {
            List<Optional<String>> seen = new ArrayList<>(parameter.inputs.size());
            parameter.inputs.forEach(name -> seen.add(Optional.ofNullable(values.get(name))));
            Boolean met = parameter.answers.get(seen);
            if (met == null) {
                violations = violations == null ? violations(values) : violations;
                met = violations.stream().noneMatch(violation -> parameter.position.equals(violation.position()));
                if (parameter.answers.size() < MOST_ANSWERS) {
                    parameter.answers.put(seen, met);
                }
            }
            if (!met) {
                return false;
            }
        }
        return true;
    }

    private List<InputProblem> violations(Map<String, String> values) {
        return new ParameterScope(null, scenario, values, problem -> {}).violations();
    }

    /** The words of its value and its limits that may name a parameter. In an expression one may lack its {@code $}. */
    private static Set<String> references(XmlElement declaration) {
        Set<String> words = new HashSet<>();
        Stream.concat(Stream.of(declaration), declaration.all("ConstraintGroup", "ValueConstraint").stream())
                .map(part -> part.text("value", ""))
                .filter(text -> text.startsWith("$"))
                .forEach(text -> {
                    words.add(text.substring(1));
                    words.add(text.replaceAll("^\\$\\{|}$", "").strip());
                    WORDS.forEach(pattern -> pattern.matcher(text).results().forEach(word -> words.add(word.group())));
                });
        return words;
    }

    private static List<String> reachable(String name, Map<String, Set<String>> references) {
        Set<String> found = new LinkedHashSet<>();
        Deque<String> waiting = new ArrayDeque<>(List.of(name));
        while (!waiting.isEmpty()) {
            Set<String> further = references.get(waiting.element());
            if (further != null && found.add(waiting.element())) {
                waiting.addAll(further);
            }
            waiting.remove();
        }
        return List.copyOf(found);
    }

    private static String name(XmlElement declaration) {
        return ParameterScope.bare(declaration.text("name", ""));
    }
}
