package dev.roadtest.engine.xosc;

import dev.roadtest.engine.xml.XmlElement;
import dev.roadtest.spi.AtomicFiles;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.Problem;
import dev.roadtest.spi.SourcePosition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rewrites a scenario's tree so that it holds no parameter, expression or catalog reference. */
final class Resolver {
    private static final int MAX_NESTED_REFERENCES = 8;

    private final Map<String, XmlElement> catalogs = new HashMap<>();
    private final Set<Path> inputs = new LinkedHashSet<>();
    private final List<Problem> problems;
    private final XmlElement root;
    private final Scope global;

    Resolver(
            XmlElement root, Map<String, String> parameters, Function<Path, XmlElement> files, List<Problem> problems) {
        this.root = root;
        this.problems = problems;
        global = new Scope(null, root, parameters);
        problems.addAll(global.violations());
        inputs.add(root.position().file());
        for (XmlElement locations : root.all("CatalogLocations")) {
            for (XmlElement location : locations.children()) {
                XmlElement directory = location.child("Directory");
                Path folder = path(directory.position(), global.resolve(directory.text("path"), directory));
                for (Path file : list(folder, directory)) {
                    files.apply(file)
                            .all("Catalog")
                            .forEach(catalog -> catalogs.putIfAbsent(catalog.text("name"), catalog));
                }
            }
        }
    }

    /** A path that a file gives, from that file's folder. */
    static Path path(SourcePosition from, String text) {
        try {
            return from.file()
                    .toAbsolutePath()
                    .resolveSibling(text.replace('\\', '/'))
                    .normalize();
        } catch (InvalidPathException e) {
            throw new InputException(from, "'" + text + "' is no path: " + e.getReason());
        }
    }

    XmlElement resolve() {
        return rewrite(root, global, 0);
    }

    /** The scenario and the catalogs that it used. */
    List<Path> inputs() {
        return List.copyOf(inputs);
    }

    private XmlElement rewrite(XmlElement element, Scope scope, int depth) {
        Map<String, String> attributes = new LinkedHashMap<>();
        element.attributes().forEach((name, text) -> attributes.put(name, scope.resolve(text, element)));
        List<XmlElement> children = new ArrayList<>();
        for (XmlElement child : element.children()) {
            try {
                switch (child.name()) {
                    case "ParameterDeclarations" -> child.allowOnly("ParameterDeclaration");
                    case "CatalogLocations" -> {}
                    case "CatalogReference" -> children.add(entry(child, scope, depth));
                    default -> children.add(enter(child, scope, Map.of(), depth));
                }
            } catch (InputException e) {
                problems.addAll(e.problems());
            }
        }
        return new XmlElement(element.name(), attributes, children, element.position());
    }

    private XmlElement enter(XmlElement element, @Nullable Scope outer, Map<String, String> assigned, int depth) {
        Scope scope = new Scope(outer, element, assigned);
        problems.addAll(scope.violations());
        return rewrite(element, scope, depth);
    }

    private XmlElement entry(XmlElement reference, Scope scope, int depth) {
        String catalogName = scope.resolve(reference.text("catalogName"), reference);
        String entryName = scope.resolve(reference.text("entryName"), reference);
        XmlElement catalog = catalogs.get(catalogName);
        if (catalog == null) {
            throw reference.error(
                    "no catalog is named " + catalogName + "; there are " + new TreeSet<>(catalogs.keySet()));
        }
        if (depth >= MAX_NESTED_REFERENCES) {
            throw reference.error("catalog references form a cycle, or nest more than " + depth + " deep");
        }
        XmlElement entry = catalog.children().stream()
                .filter(candidate -> entryName.equals(candidate.attributes().get("name")))
                .findFirst()
                .orElseThrow(() -> reference.error("the catalog " + catalogName + " has no entry " + entryName));
        inputs.add(entry.position().file());
        Map<String, String> assigned = new LinkedHashMap<>();
        for (XmlElement assignment : reference.all("ParameterAssignments", "ParameterAssignment")) {
            assigned.put(Scope.nameOf(assignment, "parameterRef"), scope.resolve(assignment.text("value"), assignment));
        }
        return enter(entry, null, assigned, depth + 1);
    }

    private List<Path> list(Path folder, XmlElement directory) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".xosc"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            problems.add(
                    Problem.warning(directory.position(), "cannot list this catalog folder: " + AtomicFiles.cause(e)));
            return List.of();
        }
    }
}
