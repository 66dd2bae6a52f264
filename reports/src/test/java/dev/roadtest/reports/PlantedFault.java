package dev.roadtest.reports;

import dev.roadtest.api.ActorState;
import dev.roadtest.api.Control;
import dev.roadtest.engine.run.SuiteRun;
import dev.roadtest.engine.settings.SettingAssignment;
import dev.roadtest.engine.suite.Plugins;
import dev.roadtest.engine.suite.Suite;
import dev.roadtest.reports.gate.Baseline;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.spi.Check;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** A sound follower's accepted run, and the gated run of one whose brakes give only 1 m/s². Both are real drives. */
final class PlantedFault {
    private static final Path SCENARIOS =
            Path.of("../scenarios").toAbsolutePath().normalize();
    private static final String CASES = "lead-stops-dead-variation.xosc";
    private static final double WEAK_BRAKING = -1;

    private final Path folder;
    private final Map<Long, Double> firstActs = new ConcurrentHashMap<>();

    PlantedFault(Path folder) throws IOException {
        this.folder = folder;
        // A copy leaves the suite's settings behind, which name a planner that this module does not have.
        for (String name : List.of(CASES, "lead-stops-dead.xosc")) {
            Files.writeString(
                    folder.resolve(name),
                    Files.readString(SCENARIOS.resolve("suites/abrupt-stop").resolve(name))
                            .replace("../../", SCENARIOS + "/"));
        }
        run(false, "accepted");
        Baseline.write(
                RunSummary.read(folder.resolve("accepted")), folder.resolve("baseline.yaml"), Optional.empty(), false);
    }

    /** Runs the faulty planner into {@code results}, and returns what the gate prints. */
    String gate(String... settings) {
        String[] all = Stream.concat(Stream.of("baseline=" + folder.resolve("baseline.yaml")), Stream.of(settings))
                .toArray(String[]::new);
        return run(true, "results", all).get(0).message();
    }

    /** When the fault first changed an answer in a case, as the planner itself noted. */
    double firstAct(String id) {
        return firstActs.get(RunSummary.read(folder.resolve("results"))
                .cases(stored -> stored.id().equals(id))
                .get(0)
                .result()
                .info()
                .seed());
    }

    private List<Check> run(boolean faulty, String out, String... settings) {
        Plugins plugins = Plugins.load().withPlanner("follower", context -> {
            context.senseObjects(200);
            return seen -> {
                ActorState lead = seen.objects().get(0);
                double ahead = lead.pose().x() - seen.ego().pose().x();
                double wanted = Math.min(
                        0,
                        0.5 * (ahead - 12 - 0.8 * seen.ego().speed())
                                + 1.2 * (lead.speed() - seen.ego().speed()));
                if (faulty && wanted < WEAK_BRAKING && seen.time() > 1) {
                    firstActs.putIfAbsent(context.seed(), seen.time());
                    return new Control(WEAK_BRAKING, 0);
                }
                return new Control(wanted, 0);
            };
        });
        List<SettingAssignment> given = Stream.concat(
                        Stream.of("planner=follower", "criteria.goal=off", "reports.allure=none", "jobs=1"),
                        Stream.of(settings))
                .map(SettingAssignment::parse)
                .toList();
        Suite suite = new Suite(plugins, List.of(folder.resolve(CASES)), given, Map.of());
        try (SuiteRun run = new SuiteRun(suite, suite.cases(), folder.resolve(out))) {
            suite.cases().forEach(run::take);
            return run.finish();
        }
    }
}
