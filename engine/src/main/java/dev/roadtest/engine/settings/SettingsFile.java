package dev.roadtest.engine.settings;

import dev.roadtest.spi.AtomicFiles;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.SourcePosition;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** One {@code roadtest.yaml}: settings for its folder and, under {@code files}, for single files in or below it. */
public final class SettingsFile {
    private static final String NAME = "roadtest.yaml";
    private static final int MAX_KEY_LENGTH = 200;

    private final Path file;
    private final List<Assignment> forFolder = new ArrayList<>();
    private final Map<String, List<Assignment>> byPattern = new LinkedHashMap<>();

    private final Map<String, Optional<Path>> used = new HashMap<>();

    private SettingsFile(Path file) {
        this.file = file;
    }

    /** Reads each file once. */
    public static final class Cache {
        private final Map<Path, SettingsFile> files = new HashMap<>();

        private final Set<Path> folders = new HashSet<>();

        /** The files that it has read, one file that each pattern matches, and where claims for the suite may lie. */
        public Set<Path> withCompanions() {
            Set<Path> all = new TreeSet<>(files.keySet());
            files.values().forEach(one -> one.used.values().forEach(match -> match.ifPresent(all::add)));
            folders.forEach(folder -> all.add(folder.resolve("claims.yaml")));
            return all;
        }

        /** What the files in the folders above say about a file or folder, outermost first, up to the project's top. */
        public List<Assignment> applyingTo(Path path) {
            List<Assignment> all = new ArrayList<>();
            Path target = path.toAbsolutePath().normalize();
            for (Path folder = target; folder != null; folder = folder.getParent()) {
                folders.add(folder);
                if (Files.exists(folder.resolve("roadtest.yml"))) {
                    throw new InputException(
                            SourcePosition.of(folder.resolve("roadtest.yml")), "rename this to " + NAME);
                }
                if (Files.exists(folder.resolve(NAME))) {
                    all.addAll(
                            0,
                            files.computeIfAbsent(folder.resolve(NAME), SettingsFile::read)
                                    .select(folder, target));
                }
                if (Files.exists(folder.resolve(".git")) || Files.exists(folder.resolve("pom.xml"))) {
                    break;
                }
            }
            return all;
        }
    }

    private List<Assignment> select(Path folder, Path target) {
        List<Assignment> selected = new ArrayList<>(forFolder);
        byPattern.forEach((pattern, assignments) -> {
            if (Files.isRegularFile(target) && matches(pattern, folder, target)) {
                selected.addAll(assignments);
            } else if (!assignments.isEmpty()
                    && used.computeIfAbsent(pattern, key -> firstMatch(key, folder))
                            .isEmpty()) {
                // A misspelt name would otherwise drop its criteria, and the case could pass unchecked.
                throw new InputException(assignments.get(0).position(), "no file matches '" + pattern + "'");
            }
        });
        return selected;
    }

    private Optional<Path> firstMatch(String pattern, Path folder) {
        try (Stream<Path> paths = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            return paths.filter(path -> path.toString().matches("(?is).*\\.(xosc|xml)"))
                    .filter(path -> matches(pattern, folder, path) && Files.isRegularFile(path))
                    .findFirst();
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(SourcePosition.of(file), "cannot list its folder: " + e.getMessage());
        }
    }

    private static boolean matches(String pattern, Path folder, Path target) {
        return Glob.matches(pattern, folder.relativize(target).toString().replace('\\', '/'))
                || Glob.matches(pattern, String.valueOf(target.getFileName()));
    }

    private static SettingsFile read(Path file) {
        SettingsFile settings = new SettingsFile(file);
        try (InputStream in = Files.newInputStream(file)) {
            new Compose(LoadSettings.builder().build()).composeInputStream(in).ifPresent(settings::readTop);
        } catch (MarkedYamlEngineException e) {
            throw new InputException(settings.position(e.getProblemMark()), e.getProblem());
        } catch (YamlEngineException | StackOverflowError e) {
            throw new InputException(SourcePosition.of(file), "not YAML in UTF-8 or UTF-16, or too large");
        } catch (IOException e) {
            throw new InputException(SourcePosition.of(file), "cannot read it: " + AtomicFiles.cause(e));
        }
        return settings;
    }

    private void readTop(Node top) {
        if (top instanceof ScalarNode scalar && scalar.getValue().isEmpty()) {
            return;
        }
        for (NodeTuple entry : entries(top)) {
            if (!text(entry.getKeyNode()).equals("files")) {
                flatten("", entry, forFolder);
                continue;
            }
            for (NodeTuple section : entries(entry.getValueNode())) {
                List<Assignment> into = byPattern.computeIfAbsent(text(section.getKeyNode()), key -> new ArrayList<>());
                entries(section.getValueNode()).forEach(inner -> flatten("", inner, into));
            }
        }
    }

    private void flatten(String prefix, NodeTuple entry, List<Assignment> into) {
        String key = prefix + text(entry.getKeyNode());
        SourcePosition position = position(entry.getKeyNode().getStartMark());
        if (key.length() > MAX_KEY_LENGTH) {
            throw new InputException(position, "this key is too long or nested too deeply");
        }
        Node value = entry.getValueNode();
        if (value instanceof MappingNode mapping) {
            mapping.getValue().forEach(inner -> flatten(key + ".", inner, into));
            return;
        }
        if (into.stream().anyMatch(earlier -> earlier.key().equals(key))) {
            throw new InputException(position, key + " is set twice");
        }
        String text = value instanceof SequenceNode list
                ? list.getValue().stream().map(this::text).collect(Collectors.joining(","))
                : text(value);
        into.add(new Assignment(key, text, position));
    }

    private List<NodeTuple> entries(Node node) {
        if (node instanceof MappingNode mapping) {
            return mapping.getValue();
        }
        throw new InputException(position(node.getStartMark()), "expected lines of the form 'key: value'");
    }

    private String text(Node node) {
        if (node instanceof ScalarNode scalar) {
            return scalar.getValue();
        }
        throw new InputException(position(node.getStartMark()), "expected a single value");
    }

    private SourcePosition position(Optional<Mark> mark) {
        return mark.map(at -> new SourcePosition(file, at.getLine() + 1, at.getColumn() + 1))
                .orElse(SourcePosition.of(file));
    }
}
