package dev.roadtest.cli;

import dev.roadtest.engine.suite.Plugins;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.InputProblem;
import dev.roadtest.spi.SourcePosition;
import dev.roadtest.support.AtomicFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "init",
        description = "Writes a small project with a suite, a planner and CI files, for Maven or Python.")
final class InitCommand extends Subcommand {
    /** Each file's path in the project. Its template has the same name, with any leading dot left out. */
    private static final List<String> COMMON_FILES = List.of(
            ".gitattributes", "suites/lead-brakes.xosc", "suites/lead-brakes-variation.xosc", "roads/straight.xodr");

    /** Those for which each language has a template of its own. */
    private static final List<String> FILES_OF_BOTH = List.of(
            "README.md", ".gitignore", ".gitlab-ci.yml", ".github/workflows/roadtest.yml", "suites/roadtest.yaml");

    private static final List<String> JAVA_FILES = List.of(
            "pom.xml",
            "src/test/java/example/ScenariosTest.java",
            "src/test/java/example/MyPlanner.java",
            "src/test/resources/META-INF/services/dev.roadtest.api.PlannerProvider");

    private static final List<String> PYTHON_FILES = List.of("planner.py");

    @Option(names = "--python", description = "With a planner in Python, and no Maven.")
    private boolean python;

    @Parameters(paramLabel = "DIR", description = "Where to write it.")
    private Path folder = Path.of("");

    @Override
    public Integer call() throws IOException {
        List<String> files = Stream.of(COMMON_FILES, FILES_OF_BOTH, python ? PYTHON_FILES : JAVA_FILES)
                .flatMap(List::stream)
                .toList();
        List<InputProblem> inTheWay = files.stream()
                .map(folder::resolve)
                .filter(file -> Files.exists(file, LinkOption.NOFOLLOW_LINKS))
                .map(file -> InputProblem.error(SourcePosition.of(file), "this exists already, so nothing was written"))
                .toList();
        if (!inTheWay.isEmpty()) {
            throw new InputException(inTheWay);
        }
        for (String name : files) {
            String template = (python && !COMMON_FILES.contains(name) ? "python-project/" : "project/")
                    + name.substring(name.lastIndexOf('/') + 1).replaceFirst("^\\.", "");
            try (InputStream in = Objects.requireNonNull(InitCommand.class.getResourceAsStream(template), template)) {
                AtomicFiles.write(
                        folder.resolve(name),
                        new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("@version@", Plugins.version()));
            }
        }
        out().println("Wrote a project to " + folder
                + (python
                        ? ". Install the folder python of Roadtest's checkout or archive with pip, and run its scenarios there with: roadtest run suites"
                        : ". Run its scenarios there with: mvn test"));
        return 0;
    }
}
