package dev.roadtest.engine.xosc;

import dev.roadtest.engine.xml.XmlElement;
import dev.roadtest.engine.xosc.model.Distributions;
import dev.roadtest.engine.xosc.model.Document;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.Problem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads scenarios and distributions, parsing each file once. Thread-safe. */
public final class ScenarioLoader {
    private final Optional<Path> maps;
    private final Sources sources = new Sources();

    /** Takes the folder in which to look for towns, and for road files that are not where a scenario says. */
    public ScenarioLoader(Optional<Path> maps) {
        this.maps = maps;
    }

    /** The scenario, distribution and catalog files that it has read, or tried to. */
    public Set<Path> files() {
        return sources.files();
    }

    public boolean isCatalog(Path file) {
        return !sources.parse(file).require().all("Catalog").isEmpty();
    }

    /** The cases of a distribution file; a scenario file has one. */
    public Variations variations(Path file) {
        XmlElement root = sources.parse(file).require();
        if (root.all("ParameterValueDistribution").isEmpty()) {
            return new Variations(root, null);
        }
        List<Problem> problems = new ArrayList<>();
        Distributions.ParameterValueDistribution distribution =
                Binder.bind(root, Distributions.DistributionFile.class, problems).parameterValueDistribution;
        if (problems.stream().anyMatch(Problem::isError)) {
            throw new InputException(problems);
        }
        Document.FileRef named = distribution.scenarioFile;
        Path scenario = sources.locate(sources.path(named.source, named.filepath, problems))
                .orElseThrow(() -> named.error("the scenario file " + named.filepath + " does not exist"));
        return new Variations(sources.parse(scenario).require(), distribution);
    }

    /**
     * Reads a scenario with some parameters assigned.
     *
     * @throws InputException if it is too broken to be looked through for more problems
     */
    public Scenario load(Path file, Map<String, String> parameters) {
        Sources.Parsed parsed = sources.parse(file);
        XmlElement root = parsed.require();
        if (root.all("Storyboard").isEmpty()) {
            throw root.error("this is no scenario, as it has no Storyboard");
        }
        List<Problem> problems = new ArrayList<>(parsed.problems());
        Resolver resolver = new Resolver(root, parameters, sources, problems);
        boolean marked = LeftHanded.isMarked(root);
        XmlElement resolved = marked ? LeftHanded.mirror(resolver.resolve()) : resolver.resolve();
        Document.OpenScenario model = Binder.bind(resolved, Document.OpenScenario.class, problems);
        Document.FileRef logic = Scenario.logicFile(model).orElse(null);
        Optional<Path> road = Optional.empty();
        Optional<String> town = Optional.empty();
        if (logic != null && !logic.faulty) {
            road = road(logic, problems);
            town = Optional.of(logic.filepath).filter(name -> name.matches("[\\w-]+"));
            if (road.isEmpty() && town.isEmpty()) {
                problems.add(Problem.error(logic.source, "the road file " + logic.filepath + " does not exist"));
            }
        }
        int minor = (int) root.all("FileHeader").stream()
                .flatMapToDouble(header -> XmlElement.parse(header.text("revMinor", "")).stream())
                .findFirst()
                .orElse(3);
        return new Scenario(file, model, resolver.watched(), minor, marked, resolver.inputs(), road, town, problems);
    }

    private Optional<Path> road(Document.FileRef logic, List<Problem> problems) {
        Path given = sources.path(logic.source, logic.filepath, problems);
        String name = String.valueOf(given.getFileName());
        return Stream.concat(
                        Stream.of(given),
                        maps.stream()
                                .flatMap(folder -> Stream.of(folder.resolve(name), folder.resolve(name + ".xodr"))))
                .flatMap(path -> sources.locate(path).stream())
                .filter(path -> !Files.isDirectory(path))
                .findFirst();
    }
}
