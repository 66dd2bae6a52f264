package dev.roadtest.engine.xosc;

import dev.roadtest.engine.xml.XmlElement;
import dev.roadtest.spi.Problem;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** The parameters in force at one place of a file. */
final class Scope {
    private final @Nullable Scope parent;
    private final Map<String, String> values = new LinkedHashMap<>();
    private final List<Problem> violations = new ArrayList<>();

    /** Declares an element's parameters, with some values assigned from outside. */
    Scope(@Nullable Scope parent, XmlElement owner, Map<String, String> assigned) {
        this.parent = parent;
        List<XmlElement> declarations = owner.all("ParameterDeclarations", "ParameterDeclaration");
        for (XmlElement declaration : declarations) {
            String name = nameOf(declaration, "name");
            String value = resolve(assigned.getOrDefault(name, declaration.text("value")), declaration);
            requireType(declaration, name, value);
            if (values.put(name, value) != null) {
                throw declaration.error("the parameter " + name + " is declared twice");
            }
        }
        for (String name : assigned.keySet()) {
            if (!values.containsKey(name)) {
                throw owner.error("no parameter " + name + " is declared here; there are " + values.keySet());
            }
        }
        for (XmlElement declaration : declarations) {
            String name = nameOf(declaration, "name");
            List<XmlElement> groups = declaration.all("ConstraintGroup");
            if (!groups.isEmpty()
                    && groups.stream()
                            .noneMatch(group ->
                                    group.all("ValueConstraint").stream().allMatch(c -> meets(get(name), c)))) {
                violations.add(
                        Problem.error(declaration.position(), name + " = " + get(name) + " breaks its constraints"));
            }
        }
    }

    /** A parameter's name from an attribute, without the {@code $} that some tools write there. */
    static String nameOf(XmlElement element, String attribute) {
        String name = element.text(attribute);
        return name.startsWith("$") ? name.substring(1) : name;
    }

    List<Problem> violations() {
        return violations;
    }

    /** An attribute's text with its parameter or expression worked out. */
    String resolve(String text, XmlElement where) {
        try {
            if (text.startsWith("${") && text.endsWith("}")) {
                double value = Arithmetic.evaluate(text.substring(2, text.length() - 1), this::get);
                return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
            }
            return text.startsWith("$") ? get(text.substring(1)) : text;
        } catch (IllegalArgumentException e) {
            throw where.error("cannot work out " + text + ": " + e.getMessage());
        }
    }

    private String get(String name) {
        String value = values.get(name);
        if (value != null) {
            return value;
        }
        if (parent == null) {
            throw new IllegalArgumentException("no parameter " + name + " is declared before it");
        }
        return parent.get(name);
    }

    private static void requireType(XmlElement declaration, String name, String value) {
        String type = declaration.text("parameterType");
        double number = XmlElement.parse(value).orElse(Double.NaN);
        boolean fits =
                switch (type) {
                    case "double" -> !Double.isNaN(number);
                    case "int", "integer" -> number == Math.rint(number);
                    case "unsignedInt", "unsignedShort" -> number >= 0 && number == Math.rint(number);
                    case "boolean" -> value.matches("true|false|0|1");
                    case "string", "dateTime" -> true;
                    default -> throw declaration.error(type + " is no parameter type");
                };
        if (!fits) {
            throw declaration.error(name + " is '" + value + "', but its type is " + type);
        }
    }

    private boolean meets(String value, XmlElement constraint) {
        String limit = resolve(constraint.text("value"), constraint);
        OptionalDouble a = XmlElement.parse(value);
        OptionalDouble b = XmlElement.parse(limit);
        double order = a.isPresent() && b.isPresent() ? a.getAsDouble() - b.getAsDouble() : value.compareTo(limit);
        return switch (constraint.text("rule")) {
            case "equalTo" -> order == 0;
            case "notEqualTo" -> order != 0;
            case "greaterThan" -> order > 0;
            case "greaterOrEqual" -> order >= 0;
            case "lessThan" -> order < 0;
            case "lessOrEqual" -> order <= 0;
            default -> throw constraint.error(constraint.text("rule") + " is no rule");
        };
    }
}
