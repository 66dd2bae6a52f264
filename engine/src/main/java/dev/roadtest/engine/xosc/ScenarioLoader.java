package dev.roadtest.engine.xosc;

import dev.roadtest.engine.xml.XmlElement;
import dev.roadtest.engine.xml.XmlReader;
import dev.roadtest.engine.xosc.model.Document;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.Problem;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Reads scenarios and distributions, parsing each file once. Thread-safe. */
public final class ScenarioLoader {
    private final Optional<Path> maps;
    private final Map<Path, XmlElement> trees = new ConcurrentHashMap<>();

    /** Takes the folder in which to look for towns. */
    public ScenarioLoader(Optional<Path> maps) {
        this.maps = maps;
    }

    public boolean isCatalog(Path file) {
        return !tree(file).all("Catalog").isEmpty();
    }

    /** The cases of a distribution file; a scenario file has one. */
    public Variations variations(Path file) {
        XmlElement root = tree(file);
        if (root.all("ParameterValueDistribution").isEmpty()) {
            return new Variations(root, null);
        }
        XmlElement distribution = root.child("ParameterValueDistribution");
        XmlElement scenario = distribution.child("ScenarioFile");
        return new Variations(tree(Resolver.path(scenario.position(), scenario.text("filepath"))), distribution);
    }

    /**
     * Reads a scenario with some parameters assigned.
     *
     * @throws InputException with its problems, unsupported elements included
     */
    public Scenario load(Path file, Map<String, String> parameters) {
        XmlElement root = tree(file);
        XmlElement header = root.child("FileHeader");
        if (header.attributes().getOrDefault("description", "").startsWith("CARLA:")) {
            throw header.error("left-handed files, marked by 'CARLA:', are not supported");
        }
        List<Problem> problems = new ArrayList<>();
        Resolver resolver = new Resolver(root, parameters, this::tree, problems);
        XmlElement resolved = resolver.resolve();
        requireNoError(problems);
        Document.OpenScenario model = Binder.bind(resolved, problems);
        requireNoError(problems);
        Document.LogicFile logic = model.roadNetwork.logicFile;
        if (logic == null) {
            return new Scenario(file, model, resolver.inputs(), Optional.empty(), Optional.empty(), problems);
        }
        Optional<Path> road = Optional.of(Resolver.path(logic.source, logic.filepath))
                .filter(Files::isRegularFile)
                .or(() -> maps.map(folder -> folder.resolve(logic.filepath + ".xodr"))
                        .filter(Files::isRegularFile));
        if (road.isEmpty() && !logic.filepath.matches("\\w+")) {
            throw logic.error("the road file " + logic.filepath + " does not exist");
        }
        Optional<String> town = road.isEmpty() ? Optional.of(logic.filepath) : Optional.empty();
        return new Scenario(file, model, resolver.inputs(), road, town, problems);
    }

    private static void requireNoError(List<Problem> problems) {
        if (problems.stream().anyMatch(Problem::isError)) {
            throw new InputException(problems);
        }
    }

    private XmlElement tree(Path file) {
        XmlElement root = trees.computeIfAbsent(file.toAbsolutePath().normalize(), path -> XmlReader.read(path));
        if (!root.name().equals("OpenSCENARIO")) {
            throw root.error("expected OpenSCENARIO, but found " + root.name());
        }
        return root;
    }
}
