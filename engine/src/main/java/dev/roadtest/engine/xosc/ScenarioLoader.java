package dev.roadtest.engine.xosc;

import dev.roadtest.engine.xml.XmlElement;
import dev.roadtest.engine.xosc.model.Distributions;
import dev.roadtest.engine.xosc.model.ScenarioDefinition;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.InputProblem;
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
    private final SourceFiles sources = new SourceFiles();

    /** Takes the folder in which to look for towns, and for road files that are not where a scenario says. */
    public ScenarioLoader(Optional<Path> maps) {
        this.maps = maps;
    }

    /** Sets up what all loaders share, which is half of a first load's time. Another thread can do so while a program starts. */
    public static void prepare() {
        ModelBinder.prepare();
    }

    /** The scenario, distribution and catalog files that it has read, or tried to. */
    public Set<Path> files() {
        return sources.files();
    }

    public boolean isCatalog(Path file) {
        return !sources.parse(file).require().all("Catalog").isEmpty();
    }

    /** The cases of a distribution file; a scenario file has one. */
    public ParameterVariations variations(Path file) {
        XmlElement root = sources.parse(file).require();
        if (root.all("ParameterValueDistribution").isEmpty()) {
            return new ParameterVariations(root, null);
        }
        List<InputProblem> problems = new ArrayList<>();
        Distributions.ParameterValueDistribution distribution =
                ModelBinder.bind(root, Distributions.DistributionFile.class, problems).parameterValueDistribution;
        if (problems.stream().anyMatch(InputProblem::isError)) {
            throw new InputException(problems);
        }
        ScenarioDefinition.FileRef named = distribution.scenarioFile;
        Path scenario = sources.locate(sources.path(named.source, named.filepath, problems))
                .orElseThrow(() -> named.error("the scenario file " + named.filepath + " does not exist"));
        return new ParameterVariations(sources.parse(scenario).require(), distribution);
    }

    /**
     * Reads a scenario with some parameters assigned.
     *
     * @throws InputException if it is too broken to be looked through for more problems
     */
    public ResolvedScenario load(Path file, Map<String, String> parameters) {
        SourceFiles.ParsedFile parsed = sources.parse(file);
        XmlElement root = parsed.require();
        if (root.all("Storyboard").isEmpty()) {
            throw root.error("this is no scenario, as it has no Storyboard");
        }
        List<InputProblem> problems = new ArrayList<>(parsed.problems());
        ReferenceResolver resolver = new ReferenceResolver(root, parameters, sources, problems);
        boolean marked = CarlaCoordinates.isMarked(root);
        XmlElement standard = ExporterForms.standardise(resolver.resolve(), problems);
        XmlElement resolved = marked ? CarlaCoordinates.mirror(standard) : standard;
        ScenarioDefinition.OpenScenario model =
                ModelBinder.bind(resolved, ScenarioDefinition.OpenScenario.class, problems);
        ScenarioDefinition.FileRef logic = ResolvedScenario.logicFile(model).orElse(null);
        Optional<Path> road = Optional.empty();
        Optional<String> town = Optional.empty();
        if (logic != null && !logic.faulty) {
            road = road(logic, problems);
            town = Optional.of(logic.filepath).filter(name -> name.matches("[\\w-]+"));
            if (road.isEmpty() && town.isEmpty()) {
                road = sources.relocate(logic.source, logic.filepath, Files::isRegularFile, problems);
            }
            if (road.isEmpty() && town.isEmpty()) {
                problems.add(InputProblem.error(
                        logic.source,
                        "the road file " + logic.filepath + " does not exist; name its folder with --maps"));
            }
        }
        int minor = (int) root.all("FileHeader").stream()
                .flatMapToDouble(header -> XmlElement.parse(header.text("revMinor", "")).stream())
                .findFirst()
                .orElse(3);
        return new ResolvedScenario(
                file, model, resolver.watched(), minor, marked, resolver.inputs(), road, town, problems);
    }

    /** Warnings of what is faulty in the catalogs that a scenario declares, but does not use. Loading reads no such part. */
    public List<InputProblem> unusedCatalogFaults(Path file, Map<String, String> parameters) {
        List<InputProblem> problems = new ArrayList<>();
        List<InputProblem> faults = new ArrayList<>();
        ReferenceResolver resolver;
        try {
            resolver = new ReferenceResolver(sources.parse(file).require(), parameters, sources, problems);
            resolver.resolve();
        } catch (InputException e) {
            // Loading reports it.
            return List.of();
        }
        faults.addAll(resolver.unreadableCatalogs());
        for (XmlElement entry : resolver.unusedEntries()) {
            problems.clear();
            try {
                XmlElement catalog = resolver.resolve(
                        new XmlElement("Catalog", Map.of(), List.of(entry), entry.position()),
                        ScenarioDefinition.CatalogEntries.class);
                ModelBinder.bind(
                        ExporterForms.standardise(catalog, problems),
                        ScenarioDefinition.CatalogEntries.class,
                        problems);
                faults.addAll(problems);
            } catch (InputException e) {
                faults.addAll(e.problems());
            }
        }
        faults.removeIf(problem -> !problem.isError());
        HarmlessFaults.excuse(faults, 0, "nothing there is used");
        return faults;
    }

    private Optional<Path> road(ScenarioDefinition.FileRef logic, List<InputProblem> problems) {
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
