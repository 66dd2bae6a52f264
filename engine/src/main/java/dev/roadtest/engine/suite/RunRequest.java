package dev.roadtest.engine.suite;

import dev.roadtest.engine.settings.SettingAssignment;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.SourcePosition;
import dev.roadtest.support.SystemShell;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a user asked to run.
 *
 * @param command the words that start the command line's {@code run} with the same plugins
 * @param paths files and folders, as the user wrote them
 * @param given settings that win over every {@code roadtest.yaml}
 * @param parameters values for the scenarios that declare them
 * @param locate gives the place on this machine of a path that the user wrote
 */
public record RunRequest(
        List<String> command,
        List<Path> paths,
        List<SettingAssignment> given,
        Map<String, String> parameters,
        UnaryOperator<Path> locate) {
    /** The settings that say how a run is organised and stored, not what a case does. */
    private static final Pattern ORGANISING =
            Pattern.compile("cases|jobs|out|shard|resume|baseline|safety-case|claims|history(\\..*)?|reports\\..*");

    /** The words with which a program runs cases on some jars or folders of classes. */
    public static List<String> command(String program, List<Path> plugins) {
        List<String> words = new ArrayList<>(List.of(program, "run"));
        plugins.forEach(plugin -> words.addAll(List.of("--plugin", plugin.toString())));
        return words;
    }

    /** The same, with one more setting that wins over the others. */
    public RunRequest with(String key, String text) {
        return new RunRequest(
                command,
                paths,
                Stream.concat(given.stream(), Stream.of(new SettingAssignment(key, text, null)))
                        .toList(),
                parameters,
                locate);
    }

    /**
     * Gives the command that runs one case of a file alone, from its id.
     *
     * @param file as {@link #files()} gives it
     * @param assigned those of the parameters that the file declares
     */
    Function<String, String> rerun(Path file, Map<String, String> assigned) {
        List<String> words = new ArrayList<>(command);
        words.add(asWritten(file).toString());
        given.stream()
                .filter(setting -> !ORGANISING.matcher(setting.key()).matches())
                .forEach(setting -> words.addAll(List.of("--set", setting.key() + "=" + setting.text())));
        assigned.forEach((name, value) -> words.addAll(List.of("--param", name + "=" + value)));
        String start = words.stream().map(SystemShell::quoted).collect(Collectors.joining(" "));
        return id -> start + " --set " + SystemShell.quoted(RunSettings.CASES.key() + "=" + id);
    }

    /** A file's path by way of the first of the user's paths that holds it. */
    private Path asWritten(Path file) {
        for (Path path : paths) {
            Path start = locate.apply(path).toAbsolutePath().normalize();
            if (file.startsWith(start)) {
                return path.resolve(start.relativize(file));
            }
        }
        return file;
    }

    /**
     * The folder that ids are paths from: the deepest that holds all its paths. If it names one file and picks a case by
     * an id from a run of more, that id says where the root was, so that the case keeps its id and thereby its seed.
     */
    Path root() {
        Path common = commonFolder();
        Path file = locate.apply(paths.get(0)).toAbsolutePath().normalize();
        if (paths.size() > 1 || Files.isDirectory(file)) {
            return common;
        }
        String wanted = given.stream()
                .filter(setting -> setting.key().equals(RunSettings.CASES.key()))
                .map(SettingAssignment::text)
                .reduce("", (first, last) -> last);
        for (Path folder = common; folder != null; folder = folder.getParent()) {
            String name = folder.relativize(file).toString().replace('\\', '/');
            if (wanted.startsWith(ScenarioCases.printable(name))) {
                return folder;
            }
        }
        return common;
    }

    private Path commonFolder() {
        Path common = null;
        for (Path path : paths) {
            Path here = locate.apply(path);
            if (!Files.exists(here)) {
                throw new InputException(SourcePosition.of(path), "no such file or folder");
            }
            Path folder = here.toAbsolutePath()
                    .resolve(Files.isDirectory(here) ? "." : "..")
                    .normalize();
            while (common != null && !folder.startsWith(common)) {
                common = common.getParent();
            }
            common = common == null ? folder : common;
        }
        if (common == null) {
            throw new InputException("no file or folder is named");
        }
        return common;
    }

    /** The scenario, distribution and catalog files in its paths, sorted. */
    List<Path> files() {
        return paths.stream()
                .flatMap(path -> files(path).stream())
                .distinct()
                .sorted()
                .toList();
    }

    private List<Path> files(Path path) {
        Path start = locate.apply(path).toAbsolutePath().normalize();
        if (!Files.isDirectory(start)) {
            return List.of(start);
        }
        try (Stream<Path> all = Files.walk(start, FileVisitOption.FOLLOW_LINKS)) {
            List<Path> files = all.filter(
                            file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".xosc"))
                    .filter(file -> !Files.isDirectory(file))
                    .toList();
            if (files.isEmpty()) {
                throw new InputException(SourcePosition.of(path), "it holds no .xosc file");
            }
            return files;
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(SourcePosition.of(path), "cannot list it: " + e.getMessage());
        }
    }
}
