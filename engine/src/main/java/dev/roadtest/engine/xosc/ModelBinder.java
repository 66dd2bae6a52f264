package dev.roadtest.engine.xosc;

import dev.roadtest.engine.xml.XmlElement;
import dev.roadtest.engine.xosc.model.Distributions;
import dev.roadtest.engine.xosc.model.ModelElement;
import dev.roadtest.engine.xosc.model.ScenarioDefinition;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.InputProblem;
import dev.roadtest.spi.SourcePosition;
import dev.roadtest.support.SpellingSuggestions;
import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBException;
import jakarta.xml.bind.Unmarshaller;
import jakarta.xml.bind.UnmarshallerHandler;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;

/**
 * Feeds a resolved tree to JAXB, and holds it against the model on the way. JAXB alone would drop what it does not know
 * and leave out what is missing. A missing part is reported and filled with an empty one, so that the rest of the file
 * can still be checked.
 */
final class ModelBinder {
    private static final JAXBContext CONTEXT = context();
    /** The most edits by which an unknown attribute counts as a misspelt one. */
    private static final int MISSPELT = 2;

    private static final int MOST_PROBLEMS = 1000;

    private final List<InputProblem> problems;
    /** Where the resolver has already found a fault. */
    private final Set<SourcePosition> reported = new HashSet<>();

    private final Deque<ModelElement> open = new ArrayDeque<>();
    private final UnmarshallerHandler handler;
    private int faults;
    private int refusals;

    private ModelBinder(List<InputProblem> problems) throws JAXBException {
        this.problems = problems;
        problems.stream()
                .filter(InputProblem::isError)
                .map(InputProblem::position)
                .filter(Objects::nonNull)
                .forEach(reported::add);
        Unmarshaller unmarshaller = CONTEXT.createUnmarshaller();
        unmarshaller.setListener(new Unmarshaller.Listener() {
            @Override
            public void beforeUnmarshal(Object target, Object parent) {
                open.push((ModelElement) target);
            }
        });
        handler = unmarshaller.getUnmarshallerHandler();
    }

    /** Binds an empty element, and so loads all that binding needs. */
    static void prepare() {
        bind(
                new XmlElement("Catalog", Map.of(), List.of(), SourcePosition.of(Path.of(""))),
                ScenarioDefinition.CatalogEntries.class,
                new ArrayList<>());
    }

    /** Nodes in which an error was found are marked as faulty. */
    static <T extends ModelElement> T bind(XmlElement root, Class<T> type, List<InputProblem> problems) {
        try {
            ModelBinder binder = new ModelBinder(problems);
            String name = type.getSimpleName();
            binder.handler.startDocument();
            binder.feed(root, root, Character.toLowerCase(name.charAt(0)) + name.substring(1), type, false);
            binder.handler.endDocument();
            return type.cast(binder.handler.getResult());
        } catch (JAXBException | SAXException e) {
            throw new IllegalStateException("the model does not bind", e);
        }
    }

    /** A stand-in is an empty element in place of a missing one. */
    private void feed(XmlElement element, XmlElement parent, String tag, Class<?> type, boolean standIn)
            throws SAXException {
        ElementSchema schema = ElementSchema.of(type);
        int faultsBefore = faults;
        boolean quiet = standIn || (!reported.isEmpty() && reported.contains(element.position()));
        faults += quiet ? 1 : 0;
        handler.startElement("", tag, tag, attributes(element, parent, schema, quiet));
        Set<String> seen = new HashSet<>();
        int chosen = 0;
        for (XmlElement child : element.children()) {
            ElementSchema.SchemaField slot = schema.elements().get(child.name());
            if (child.name().equalsIgnoreCase("UserData")) {
                problems.add(InputProblem.warning(child.position(), "UserData is ignored"));
                continue;
            }
            chosen++;
            int problemsBeforeChild = problems.size();
            int faultsBeforeChild = faults;
            if (slot != null && (seen.add(child.name()) || slot.many())) {
                feed(child, element, slot.field(), slot.type(), false);
            } else if (slot != null) {
                refuse(child, element.name() + " has more than one " + child.name());
            } else if (reported.contains(child.position())) {
                quiet = true;
                faults++;
            } else if (schema.refused().contains(child.name())) {
                refuse(child, child.name() + " is not supported");
            } else if (!schema.ignored().contains(child.name())) {
                refuse(child, child.name() + " does not belong in " + element.name());
            }
            boolean controller = faults > faultsBeforeChild && HarmlessFaults.isController(element, child);
            if (controller || (faults > faultsBeforeChild && HarmlessFaults.isUnreadProperty(child))) {
                HarmlessFaults.excuse(
                        problems,
                        problemsBeforeChild,
                        controller ? HarmlessFaults.CONTROLLER : "Property has no effect");
                faults = faultsBeforeChild;
            }
        }
        for (Map.Entry<String, ElementSchema.SchemaField> entry :
                schema.elements().entrySet()) {
            if (entry.getValue().required() && !seen.contains(entry.getKey())) {
                Optional<String> assumed = AssumedValues.child(element, entry.getKey());
                if (assumed.isPresent()) {
                    warn(element, element.name() + " has no " + entry.getKey() + ", so it gets " + assumed.get());
                } else if (!quiet) {
                    refuse(element, element.name() + " needs the element " + entry.getKey());
                }
                int faultsSoFar = faults;
                XmlElement empty = new XmlElement(entry.getKey(), Map.of(), List.of(), element.position());
                feed(empty, element, entry.getValue().field(), entry.getValue().type(), true);
                faults = assumed.isPresent() ? faultsSoFar : faults;
            }
        }
        if (schema.choice() && chosen != 1 && !quiet) {
            refuse(
                    element,
                    element.name() + " needs exactly one of "
                            + String.join(", ", schema.elements().keySet()));
        }
        handler.endElement("", tag, tag);
        ModelElement node = open.pop();
        node.source = element.position();
        node.faulty = faults > faultsBefore;
    }

    private AttributesImpl attributes(XmlElement given, XmlElement parent, ElementSchema schema, boolean quiet) {
        XmlElement element = quiet ? given : completed(given, parent, schema);
        AttributesImpl attributes = new AttributesImpl();
        int known = 0;
        for (ElementSchema.SchemaField slot : schema.attributes().values()) {
            String name = slot.field();
            String text = element.attributes().get(name);
            known += text == null ? 0 : 1;
            boolean absent = text == null || (text.isBlank() && !slot.required() && slot.type() != String.class);
            String value = text == null || absent ? null : lexical(slot, text);
            if (value == null && text != null && !absent) {
                value = respelt(element, slot, text);
            }
            if (value == null && !quiet && (slot.required() || !absent)) {
                refuse(
                        element,
                        absent
                                ? element.name() + " needs " + name
                                : name + " is '" + text + "', but must be " + expected(slot));
            }
            if (value == null && slot.required()) {
                value = slot.constants().values().stream().findFirst().orElse(slot.type() == String.class ? "" : "0");
            }
            if (value != null) {
                attributes.addAttribute("", name, name, "CDATA", value);
            }
        }
        if (known < element.attributes().size()) {
            new TreeSet<>(element.attributes().keySet())
                    .stream()
                            .filter(name -> !schema.attributes().containsKey(name)
                                    && !schema.ignored().contains(name))
                            .forEach(name -> unknown(element, schema, name));
        }
        return attributes;
    }

    /**
     * The element with its attributes in the standard's letter case, and with those that are missing but can mean only one
     * thing. Nothing is assumed beside an unknown attribute, which may be the missing one under another name.
     */
    private XmlElement completed(XmlElement given, XmlElement parent, ElementSchema schema) {
        XmlElement element = given;
        boolean foreign = false;
        for (String name : given.attributes().keySet()) {
            if (schema.attributes().containsKey(name) || schema.ignored().contains(name)) {
                continue;
            }
            Map<String, String> renamed = new HashMap<>(element.attributes());
            Optional<String> meant = schema.attributes().keySet().stream()
                    .filter(known -> known.equalsIgnoreCase(name) && !renamed.containsKey(known))
                    .findFirst();
            foreign |= meant.isEmpty();
            if (meant.isPresent()) {
                warn(given, "the attribute " + name + " is read as " + meant.get());
                renamed.put(meant.get(), renamed.remove(name));
                element = new XmlElement(given.name(), renamed, given.children(), given.position());
            }
        }
        for (ElementSchema.SchemaField slot : schema.attributes().values()) {
            if (slot.required() && !foreign && !element.attributes().containsKey(slot.field())) {
                Optional<String> assumed = AssumedValues.attribute(element, slot.field(), parent);
                if (assumed.isPresent()) {
                    warn(given, given.name() + " has no " + slot.field() + ", so it is taken as " + assumed.get());
                    element = element.withAttribute(slot.field(), assumed.get());
                }
            }
        }
        return element;
    }

    /** A word that differs from one of the standard's only in letter case and underscores; else null. */
    private @Nullable String respelt(XmlElement element, ElementSchema.SchemaField slot, String text) {
        String letters = text.strip().replace("_", "");
        for (String word : slot.type().isEnum() ? slot.constants().keySet() : List.of("true", "false")) {
            String value = word.equalsIgnoreCase(letters) ? lexical(slot, word) : null;
            if (value != null) {
                warn(element, slot.field() + " is '" + text + "', which is read as " + word);
                return value;
            }
        }
        return null;
    }

    /** A vendor's attribute is harmless, but a misspelt one would silently take its default. */
    private void unknown(XmlElement element, ElementSchema schema, String name) {
        Optional<String> meant = schema.attributes().keySet().stream()
                .filter(known -> !element.attributes().containsKey(known))
                .filter(known ->
                        SpellingSuggestions.edits(name.toLowerCase(Locale.ROOT), known.toLowerCase(Locale.ROOT))
                                <= Math.min(MISSPELT, known.length() / 3))
                .findFirst();
        if (meant.isPresent()) {
            refuse(element, element.name() + " has no attribute " + name + "; did you mean " + meant.get() + "?");
        } else {
            problems.add(InputProblem.warning(
                    element.position(), "the attribute " + name + " of " + element.name() + " is ignored"));
        }
    }

    /** The text as JAXB reads it into that field; null if it does not fit. */
    private static @Nullable String lexical(ElementSchema.SchemaField slot, String text) {
        Class<?> type = slot.type();
        if (type == String.class) {
            return text;
        }
        String word = text.strip();
        if (type.isEnum()) {
            return slot.constants().get(word);
        }
        if (type == boolean.class || type == Boolean.class) {
            return switch (word) {
                case "true", "True", "1" -> "true";
                case "false", "False", "0" -> "false";
                default -> null;
            };
        }
        double number = XmlElement.parse(word).orElse(Double.NaN);
        if (type == int.class) {
            // An unsigned count may be larger than an int; the cast then gives the largest one.
            return number == Math.rint(number) && Math.abs(number) < 1L << 32 ? Integer.toString((int) number) : null;
        }
        return Double.isNaN(number) ? null : word;
    }

    private static String expected(ElementSchema.SchemaField slot) {
        if (slot.type().isEnum()) {
            return "one of " + String.join(", ", slot.constants().keySet());
        }
        return slot.type() == double.class
                ? "a finite number"
                : slot.type() == int.class ? "a whole number" : "true or false";
    }

    private void warn(XmlElement element, String message) {
        problems.add(InputProblem.warning(element.position(), message));
    }

    private void refuse(XmlElement element, String message) {
        faults++;
        if (++refusals > MOST_PROBLEMS) {
            problems.add(InputProblem.error(
                    element.position(), "more than " + MOST_PROBLEMS + " problems; the rest is not checked"));
            throw new InputException(problems);
        }
        problems.add(InputProblem.error(element.position(), message));
    }

    private static JAXBContext context() {
        try {
            return JAXBContext.newInstance(
                    ScenarioDefinition.OpenScenario.class,
                    ScenarioDefinition.CatalogEntries.class,
                    Distributions.DistributionFile.class);
        } catch (JAXBException e) {
            throw new IllegalStateException("the model does not bind", e);
        }
    }
}
