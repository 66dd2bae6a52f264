package dev.roadtest.engine.xml;

import dev.roadtest.spi.InputException;
import dev.roadtest.spi.SourcePosition;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** An element, without namespaces or text. */
public record XmlElement(
        String name, Map<String, String> attributes, List<XmlElement> children, SourcePosition position) {

    public List<XmlElement> all(String childName) {
        return children.stream().filter(child -> child.name.equals(childName)).toList();
    }

    /** The elements at the end of a path of two names. */
    public List<XmlElement> all(String childName, String grandchildName) {
        return all(childName).stream()
                .flatMap(child -> child.all(grandchildName).stream())
                .toList();
    }

    public XmlElement child(String childName) {
        List<XmlElement> found = all(childName);
        if (found.size() != 1) {
            throw error(name + " needs exactly one " + childName);
        }
        return found.get(0);
    }

    public String text(String attribute) {
        String value = attributes.get(attribute);
        if (value == null) {
            throw error(name + " needs the attribute " + attribute);
        }
        return value;
    }

    /** A finite number. */
    public double number(String attribute) {
        return parse(text(attribute))
                .orElseThrow(() -> error(attribute + " is '" + text(attribute) + "', but must be a finite number"));
    }

    /** Reads a finite decimal number. */
    public static OptionalDouble parse(String text) {
        try {
            double value = new BigDecimal(text.strip()).doubleValue();
            return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
        } catch (NumberFormatException e) {
            return OptionalDouble.empty();
        }
    }

    /** Refuses any child but those named. */
    public void allowOnly(String... names) {
        for (XmlElement child : children) {
            if (!List.of(names).contains(child.name)) {
                throw child.error(child.name + " in " + name + " is not supported");
            }
        }
    }

    public InputException error(String message) {
        return new InputException(position, message);
    }
}
