package dev.roadtest.engine.run;

import dev.roadtest.engine.road.RoadNetwork;
import dev.roadtest.engine.xosc.Scenario;
import dev.roadtest.engine.xosc.ScenarioLoader;
import dev.roadtest.spi.AtomicFiles;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.Problem;
import dev.roadtest.spi.SourcePosition;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** Loads scenarios with their roads, and shares what cases have in common. Thread-safe. */
public final class Inputs {
    private final ScenarioLoader loader;
    private final Map<Path, RoadNetwork> roads = new ConcurrentHashMap<>();
    private final Map<Path, String> digests = new ConcurrentHashMap<>();

    /** A scenario that can be played. */
    public record Loaded(Scenario scenario, RoadNetwork roads, List<Problem> warnings) {}

    public Inputs(Optional<Path> maps) {
        loader = new ScenarioLoader(maps);
    }

    /**
     * Reads and checks a scenario.
     *
     * @param towns gives the OpenDRIVE text of a town that is not among the maps
     * @throws InputException with all its problems
     */
    public Loaded load(Path file, Map<String, String> parameters, Function<String, Optional<String>> towns) {
        Scenario scenario = loader.load(file, parameters);
        RoadNetwork network = scenario.roadFile()
                .map(path -> roads.computeIfAbsent(path, key -> RoadNetwork.read(key)))
                .or(() -> scenario.town().map(town -> town(file, town, towns)))
                .orElseGet(RoadNetwork::empty);
        return new Loaded(scenario, network, scenario.warnings());
    }

    ScenarioLoader loader() {
        return loader;
    }

    /** The SHA-256 of each file that a scenario was made from, by its path from the scenario's folder. */
    SortedMap<String, String> digests(Scenario scenario) {
        Path folder = scenario.file().toAbsolutePath().resolve("..").normalize();
        SortedMap<String, String> byName = new TreeMap<>();
        Stream.concat(scenario.inputs().stream(), scenario.roadFile().stream())
                .map(path -> path.toAbsolutePath().normalize())
                .forEach(path -> byName.put(
                        folder.relativize(path).toString().replace('\\', '/'),
                        digests.computeIfAbsent(path, Inputs::digest)));
        return byName;
    }

    static byte[] sha256(byte[] bytes) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(bytes);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    private static String digest(Path file) {
        try {
            return HexFormat.of().formatHex(sha256(Files.readAllBytes(file)));
        } catch (IOException e) {
            throw new InputException(SourcePosition.of(file), "cannot read it: " + AtomicFiles.cause(e));
        }
    }

    private RoadNetwork town(Path file, String town, Function<String, Optional<String>> towns) {
        return roads.computeIfAbsent(
                Path.of(town),
                name -> RoadNetwork.read(
                        name,
                        towns.apply(town)
                                .orElseThrow(() -> new InputException(
                                        SourcePosition.of(file),
                                        "no road for " + town + "; name its folder with --maps"))
                                .getBytes(StandardCharsets.UTF_8)));
    }
}
