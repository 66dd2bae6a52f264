package dev.roadtest.engine.xosc;

import dev.roadtest.engine.xml.XmlElement;
import dev.roadtest.engine.xosc.model.Document;
import dev.roadtest.engine.xosc.model.Node;
import dev.roadtest.spi.Problem;
import dev.roadtest.spi.SourcePosition;
import jakarta.xml.bind.JAXBContext;
import jakarta.xml.bind.JAXBException;
import jakarta.xml.bind.Unmarshaller;
import jakarta.xml.bind.UnmarshallerHandler;
import jakarta.xml.bind.annotation.XmlAttribute;
import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;

/**
 * Feeds a resolved tree to JAXB, and holds it against the model's fields on the way. JAXB alone would drop what it does
 * not know and leave out what is missing.
 */
final class Binder {
    private static final JAXBContext CONTEXT = context();
    private static final Map<Class<?>, Map<String, Field>> FIELDS = new ConcurrentHashMap<>();

    private final List<Problem> problems;
    private SourcePosition current;

    private Binder(SourcePosition start, List<Problem> problems) {
        this.current = start;
        this.problems = problems;
    }

    /** The model is whole only if no error was added to the problems. */
    static Document.OpenScenario bind(XmlElement root, List<Problem> problems) {
        Binder binder = new Binder(root.position(), problems);
        try {
            Unmarshaller unmarshaller = CONTEXT.createUnmarshaller();
            unmarshaller.setListener(new Unmarshaller.Listener() {
                @Override
                public void beforeUnmarshal(Object target, Object parent) {
                    ((Node) target).source = binder.current;
                }
            });
            UnmarshallerHandler handler = unmarshaller.getUnmarshallerHandler();
            handler.startDocument();
            binder.feed(root, "openScenario", Document.OpenScenario.class, handler);
            handler.endDocument();
            return (Document.OpenScenario) handler.getResult();
        } catch (JAXBException | SAXException e) {
            throw new IllegalStateException("the model does not bind", e);
        }
    }

    private void feed(XmlElement element, String tag, Class<?> type, UnmarshallerHandler handler) throws SAXException {
        Map<String, Field> fields = FIELDS.computeIfAbsent(type, Binder::fields);
        Node.Ignores ignores = type.getAnnotation(Node.Ignores.class);
        List<String> ignored = ignores == null ? List.of() : List.of(ignores.value());
        Set<String> seen = new HashSet<>();
        AttributesImpl attributes = new AttributesImpl();
        element.attributes().forEach((name, text) -> {
            Field field = fields.get(name);
            seen.add(name);
            if (field != null && field.isAnnotationPresent(XmlAttribute.class)) {
                lexical(element, field, text)
                        .ifPresent(value -> attributes.addAttribute("", name, name, "CDATA", value));
            } else if (!ignored.contains(name)) {
                refuse(element, "the attribute " + name + " of " + element.name() + " is not supported");
            }
        });
        current = element.position();
        handler.startElement("", tag, tag, attributes);
        for (XmlElement child : element.children()) {
            String name =
                    Character.toLowerCase(child.name().charAt(0)) + child.name().substring(1);
            String key = name.equals("private") ? "privates" : name;
            Field field = fields.get(key);
            if (field == null || field.isAnnotationPresent(XmlAttribute.class)) {
                if (!ignored.contains(child.name())) {
                    refuse(child, child.name() + " in " + element.name() + " is not supported");
                }
            } else if (field.getGenericType() instanceof ParameterizedType list) {
                feed(child, key, (Class<?>) list.getActualTypeArguments()[0], handler);
            } else if (seen.add(key)) {
                feed(child, key, field.getType(), handler);
            } else {
                refuse(child, element.name() + " has more than one " + child.name());
            }
        }
        handler.endElement("", tag, tag);
        fields.forEach((name, field) -> {
            XmlAttribute attribute = field.getAnnotation(XmlAttribute.class);
            boolean required = attribute != null
                    ? attribute.required()
                    : field.getType() != List.class && !field.getAnnotatedType().isAnnotationPresent(Nullable.class);
            if (required && !seen.contains(name)) {
                refuse(
                        element,
                        element.name() + " needs " + (attribute == null ? "the element " + capital(name) : name));
            }
        });
        if (Node.Choice.class.isAssignableFrom(type) && element.children().size() != 1) {
            refuse(element, element.name() + " needs exactly one child");
        }
    }

    /** The text as JAXB reads it into that field; empty if it does not fit. */
    private Optional<String> lexical(XmlElement element, Field field, String text) {
        Class<?> type = field.getType();
        double number = XmlElement.parse(text).orElse(Double.NaN);
        String value = text;
        String expected = null;
        if (type.isEnum()) {
            value = text.equals("overwrite")
                    ? "OVERRIDE"
                    : text.replaceAll("[A-Z]", "_$0").toUpperCase(Locale.ROOT);
            List<String> names =
                    Arrays.stream(type.getEnumConstants()).map(String::valueOf).toList();
            expected = names.contains(value) ? null : "a " + type.getSimpleName();
        } else if (type == double.class || type == Double.class) {
            value = Double.toString(number);
            expected = Double.isNaN(number) ? "a finite number" : null;
        } else if (type == int.class) {
            value = Integer.toString((int) number);
            expected = number == (int) number ? null : "a whole number";
        } else if (type == boolean.class || type == Boolean.class) {
            expected = text.matches("true|false|0|1") ? null : "true or false";
        }
        if (expected != null) {
            refuse(element, field.getName() + " is '" + text + "', but must be " + expected);
            return Optional.empty();
        }
        return Optional.of(value);
    }

    private void refuse(XmlElement element, String message) {
        problems.add(Problem.error(element.position(), message));
    }

    private static String capital(String name) {
        return Character.toUpperCase(name.charAt(0)) + name.substring(1);
    }

    private static Map<String, Field> fields(Class<?> type) {
        Map<String, Field> byName = new TreeMap<>();
        Arrays.stream(type.getDeclaredFields()).forEach(field -> byName.put(field.getName(), field));
        return byName;
    }

    private static JAXBContext context() {
        try {
            return JAXBContext.newInstance(Document.OpenScenario.class);
        } catch (JAXBException e) {
            throw new IllegalStateException("the model does not bind", e);
        }
    }
}
