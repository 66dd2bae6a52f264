package dev.roadtest.engine.xosc;

import dev.roadtest.engine.xosc.model.ModelElement;
import dev.roadtest.engine.xosc.model.term.Priority;
import jakarta.xml.bind.annotation.XmlAttribute;
import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a class of the model takes from its element. A field has the name of its attribute, or that of its element with
 * a small first letter.
 */
public record ElementSchema(
        Map<String, SchemaField> attributes,
        Map<String, SchemaField> elements,
        List<String> ignored,
        List<String> refused,
        boolean choice) {
    private static final Map<Class<?>, ElementSchema> KNOWN = new ConcurrentHashMap<>();

    /**
     * One field.
     *
     * @param type of the field or, if {@code many}, of its members
     * @param constants for an enum, its constants' names by the standard's spelling
     */
    public record SchemaField(
            String field, Class<?> type, boolean required, boolean many, Map<String, String> constants) {}

    public static ElementSchema of(Class<?> type) {
        ElementSchema known = KNOWN.get(type);
        return known != null ? known : KNOWN.computeIfAbsent(type, ElementSchema::read);
    }

    private static ElementSchema read(Class<?> type) {
        Map<String, SchemaField> attributes = new TreeMap<>();
        Map<String, SchemaField> elements = new TreeMap<>();
        for (Field field : type.getFields()) {
            String name = field.getName();
            XmlAttribute attribute = field.getAnnotation(XmlAttribute.class);
            if (attribute != null) {
                attributes.put(
                        name,
                        new SchemaField(
                                name, field.getType(), attribute.required(), false, constants(field.getType())));
            } else if (field.getDeclaringClass() != ModelElement.class) {
                // "private" is a keyword.
                String element =
                        name.equals("privates") ? "Private" : Character.toUpperCase(name.charAt(0)) + name.substring(1);
                boolean optional = field.getAnnotatedType().isAnnotationPresent(Nullable.class);
                elements.put(
                        element,
                        field.getGenericType() instanceof ParameterizedType list
                                ? new SchemaField(
                                        name, (Class<?>) list.getActualTypeArguments()[0], false, true, Map.of())
                                : new SchemaField(name, field.getType(), !optional, false, Map.of()));
            }
        }
        ModelElement.Ignores ignores = type.getAnnotation(ModelElement.Ignores.class);
        ModelElement.Refuses refuses = type.getAnnotation(ModelElement.Refuses.class);
        return new ElementSchema(
                attributes,
                elements,
                ignores == null ? List.of() : List.of(ignores.value()),
                refuses == null ? List.of() : List.of(refuses.value()),
                ModelElement.Choice.class.isAssignableFrom(type));
    }

    private static Map<String, String> constants(Class<?> type) {
        Map<String, String> bySpelling = new LinkedHashMap<>();
        for (Object constant : type.isEnum() ? type.getEnumConstants() : new Object[0]) {
            String name = constant.toString();
            String spelling = Pattern.compile("_(.)")
                    .matcher(name.toLowerCase(Locale.ROOT))
                    .replaceAll(match -> match.group(1).toUpperCase(Locale.ROOT));
            bySpelling.put(spelling, name);
        }
        if (type == Priority.class) {
            bySpelling.put("overwrite", Priority.OVERRIDE.name());
        }
        return bySpelling;
    }
}
