package dev.roadtest.engine.xosc;

import dev.roadtest.engine.xml.XmlElement;
import dev.roadtest.engine.xml.XmlReader;
import dev.roadtest.engine.xosc.model.ScenarioDefinition;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.InputProblem;
import dev.roadtest.spi.SourcePosition;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites a scenario's tree so that it holds no parameter, expression or catalog reference. What cannot be resolved is
 * reported and left as it is. That is an error, except in what the model ignores or does not simulate.
 */
final class ReferenceResolver {
    private static final int MAX_NESTED_REFERENCES = 8;

    private static final Set<String> DECLARATIONS = Set.of("ParameterDeclaration", "UserData", "userData");

    private final CatalogIndex catalogs;
    private final Set<Path> inputs = new LinkedHashSet<>();
    private final Map<String, TypedValue> watched = new HashMap<>();
    private final Map<ParameterScope, Integer> innerScopes = new HashMap<>();
    private final List<InputProblem> problems;
    private final XmlElement root;
    private final ParameterScope global;
    private final Set<SourcePosition> usedEntries = new HashSet<>();
    private int elements;

    /** Stops the work at once, where another fault would let it go on. */
    private static final class SizeLimitException extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    ReferenceResolver(
            XmlElement root, Map<String, String> parameters, SourceFiles sources, List<InputProblem> problems) {
        this.root = root;
        this.problems = problems;
        global = new ParameterScope(null, root, parameters, problems::add);
        inputs.add(root.position().file());
        catalogs = new CatalogIndex(root, global, sources, problems);
    }

    XmlElement resolve() {
        return resolve(root, ScenarioDefinition.OpenScenario.class);
    }

    /** Takes the class of the model to which the tree will be bound. */
    XmlElement resolve(XmlElement tree, Class<?> type) {
        try {
            return rewrite(tree, type, global, 0);
        } catch (SizeLimitException e) {
            throw tree.error("its catalog references form a cycle, nest more than " + MAX_NESTED_REFERENCES
                    + " deep, or expand to more than " + XmlReader.MAX_ELEMENTS + " elements");
        }
    }

    /** The scenario and the catalogs that it used. */
    List<Path> inputs() {
        return List.copyOf(inputs);
    }

    /** The catalogs' entries to which nothing has referred so far. */
    List<XmlElement> unusedEntries() {
        return catalogs.entries().stream()
                .filter(entry -> !usedEntries.contains(entry.position()))
                .toList();
    }

    /** Why some files of the catalog folders cannot be read. */
    List<InputProblem> unreadableCatalogs() {
        return catalogs.unreadable();
    }

    /** The parameters that actions and conditions name, by the name that they have in the resolved tree. */
    Map<String, TypedValue> watched() {
        return watched;
    }

    /** Takes null for an element that the model does not know. */
    private XmlElement rewrite(XmlElement element, @Nullable Class<?> type, ParameterScope scope, int depth) {
        if (++elements > XmlReader.MAX_ELEMENTS) {
            throw new SizeLimitException();
        }
        ElementSchema schema = type == null ? null : ElementSchema.of(type);
        Map<String, String> attributes = attributes(element, schema, scope);
        List<XmlElement> children = new ArrayList<>(element.children().size());
        for (XmlElement child : element.children()) {
            int before = problems.size();
            switch (child.name()) {
                case "ParameterDeclarations" ->
                    child.children().stream()
                            .filter(other -> !DECLARATIONS.contains(other.name()))
                            .forEach(other -> problems.add(InputProblem.warning(
                                    other.position(), other.name() + " in ParameterDeclarations is ignored")));
                case "CatalogLocations" -> {}
                case "FileHeader" -> children.add(child);
                case "CatalogReference" ->
                    reference(child, element, schema, scope, depth).ifPresent(children::add);
                default ->
                    children.add(rewrite(
                            child,
                            typeOf(child, schema),
                            child.all("ParameterDeclarations").isEmpty()
                                    ? scope
                                    : new ParameterScope(scope, child, Map.of(), problems::add),
                            depth));
            }
            if (problems.size() > before && schema != null) {
                if (HarmlessFaults.isController(element, child)) {
                    HarmlessFaults.excuse(problems, before, HarmlessFaults.CONTROLLER);
                } else if (schema.ignored().contains(child.name())
                        || HarmlessFaults.isUnreadProperty(child)
                        || child.name().equalsIgnoreCase("UserData")) {
                    HarmlessFaults.excuse(problems, before, child.name() + " has no effect");
                }
            }
        }
        return new XmlElement(element.name(), attributes, children, element.position());
    }

    private Map<String, String> attributes(XmlElement element, @Nullable ElementSchema schema, ParameterScope scope) {
        Map<String, String> resolved = null;
        for (Map.Entry<String, String> attribute : element.attributes().entrySet()) {
            String name = attribute.getKey();
            boolean reference = name.equals("parameterRef");
            if (reference || attribute.getValue().startsWith("$")) {
                resolved = resolved == null ? new HashMap<>(element.attributes()) : resolved;
                int before = problems.size();
                try {
                    String text = attribute.getValue();
                    resolved.put(
                            name,
                            reference
                                    ? watch(ParameterScope.bare(text), scope, element)
                                    : scope.resolve(text, element));
                } catch (InputException e) {
                    problems.addAll(e.problems());
                    if (schema != null && schema.ignored().contains(name)) {
                        HarmlessFaults.excuse(problems, before, name + " has no effect");
                    }
                }
            }
        }
        return resolved == null ? element.attributes() : resolved;
    }

    /** Inner scopes may declare the same name, so theirs get a number. */
    private String watch(String name, ParameterScope scope, XmlElement where) {
        ParameterScope owner = scope.owner(name);
        if (owner == null) {
            return name;
        }
        String key = owner.equals(global)
                ? name
                : name + " (local " + innerScopes.computeIfAbsent(owner, s -> innerScopes.size() + 1) + ")";
        watched.put(key, owner.variable(name, where));
        return key;
    }

    /** What stands in a reference's place. A trailer's may name no entry, and then nothing does. */
    private Optional<XmlElement> reference(
            XmlElement reference, XmlElement parent, @Nullable ElementSchema schema, ParameterScope scope, int depth) {
        if (depth >= MAX_NESTED_REFERENCES) {
            throw new SizeLimitException();
        }
        try {
            String name = scope.resolve(reference.text("entryName"), reference);
            if (name.isEmpty() && parent.name().equals("Trailer")) {
                return Optional.empty();
            }
            XmlElement entry = catalogs.entry(scope.resolve(reference.text("catalogName"), reference), name, reference);
            if (HarmlessFaults.isController(parent, reference) && !entry.name().equals("Controller")) {
                throw reference.error("the entry " + name + " is no Controller");
            }
            inputs.add(entry.position().file());
            usedEntries.add(entry.position());
            ParameterScope own = new ParameterScope(global, entry, assignments(reference, entry, scope), problems::add);
            return Optional.of(rewrite(entry, typeOf(entry, schema), own, depth + 1));
        } catch (InputException e) {
            problems.addAll(e.problems());
            if (HarmlessFaults.isController(parent, reference)) {
                return Optional.of(new XmlElement("Controller", Map.of(), List.of(), reference.position()));
            }
            if (e.problems().stream().anyMatch(problem -> !reference.position().equals(problem.position()))) {
                problems.add(InputProblem.error(reference.position(), "this catalog entry cannot be used"));
            }
            return Optional.of(reference);
        }
    }

    private Map<String, String> assignments(XmlElement reference, XmlElement entry, ParameterScope scope) {
        List<String> declared = entry.all("ParameterDeclarations", "ParameterDeclaration").stream()
                .map(declaration -> ParameterScope.bare(declaration.text("name", "")))
                .toList();
        Map<String, String> assigned = new LinkedHashMap<>();
        for (XmlElement assignment : reference.all("ParameterAssignments", "ParameterAssignment")) {
            String name = ParameterScope.bare(assignment.text("parameterRef"));
            if (declared.contains(name)) {
                assigned.put(name, scope.resolve(assignment.text("value"), assignment));
            } else {
                problems.add(InputProblem.error(
                        assignment.position(),
                        "no parameter " + name + " is declared in the entry " + entry.text("name") + "; there are "
                                + declared));
            }
        }
        return assigned;
    }

    private static @Nullable Class<?> typeOf(XmlElement child, @Nullable ElementSchema parent) {
        ElementSchema.SchemaField field =
                parent == null ? null : parent.elements().get(child.name());
        return field == null ? null : field.type();
    }
}
