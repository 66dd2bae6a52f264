package dev.roadtest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roadtest.engine.suite.Plugins;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.reports.store.StoredCase;
import dev.roadtest.spi.Metric;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A newcomer's first hour: the committed tree, cloned and built with an empty Maven repository, and a project on it. */
class AdoptionIT {
    private static final String PLANNER = "src/test/java/example/MyPlanner.java";

    @TempDir
    private static Path work;

    private static Path clone;
    private static Path archive;
    private static Map<String, String> environment;

    @TempDir
    private Path project;

    @BeforeAll
    static void cloneRunAndInstall() throws Exception {
        clone = work.resolve("a clone");
        environment = Map.of("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -Dmaven.repo.local=" + work.resolve("repository"));
        run(work, "git", "clone", "--quiet", Path.of("..").toRealPath().toUri(), clone)
                .expect(0);
        assertThat(run(clone, "./roadtest", "run", "scenarios/suites").expect(0))
                .contains(" passed, 0 failed, 0 errors");
        run(clone, "mvn", "-B", "-q", "install", "-Prelease", "-DskipTests").expect(0);
        Path unpacked = work.resolve("Meine Werkzeuge");
        run(
                        work,
                        "python3",
                        "-m",
                        "zipfile",
                        "-e",
                        clone.resolve("cli/target/roadtest-" + Plugins.version() + ".zip"),
                        unpacked)
                .expect(0);
        archive = unpacked.resolve("roadtest-" + Plugins.version());
    }

    @BeforeEach
    void init() throws Exception {
        roadtest(project, "init", ".").expect(0);
    }

    @Test
    void theReadmesFailingCaseFailsAsShown() throws Exception {
        ManualPage.run(ManualPage.blocks(clone.resolve("README.md")).subList(0, 1), clone, environment);
    }

    @Test
    void theTutorialRunsAsWrittenFromTheArchive(@TempDir Path empty) throws Exception {
        String zip = "roadtest-" + Plugins.version() + ".zip";
        Files.copy(clone.resolve("cli/target").resolve(zip), empty.resolve(zip));

        ManualPage.run(ManualPage.blocks(archive.resolve("docs/tutorial.md")), empty, Map.of());
    }

    @Test
    void theArchiveRunsTheSuitesInGerman() throws Exception {
        assertThat(roadtest(archive, "run", "scenarios/suites").expect(0))
                .containsPattern("passed +\\d+\\.\\d ")
                .contains("0 failed, 0 errors");
        assertThat(metricsButWallTimes(archive)).isNotEmpty().isEqualTo(metricsButWallTimes(clone));
        assertThat(roadtest(archive, "generate-completion").expect(0)).contains("complete -F", "safety-case");
        assertThat(work.resolve("repository/dev/roadtest/roadtest-engine/" + Plugins.version()))
                .isDirectoryContaining("glob:**-sources.jar")
                .isDirectoryContaining("glob:**-javadoc.jar");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void thePipelinePassesAndThenFailsForAScenarioAndForAnOrdinaryTest(boolean github) throws Exception {
        CiPipeline pipeline = new CiPipeline(project, clone, environment, github);
        assertThat(pipeline.failedJobs()).isEmpty();
        assertThat(RunSummary.read(project.resolve("roadtest-results")).cases()).hasSize(5);
        roadtest(project, "baseline", "roadtest-results", "--out", "roadtest.baseline")
                .expect(0);

        breakThePlanner();
        addDependency("org.junit.jupiter", "junit-jupiter", "${junit.version}");
        Files.writeString(project.resolve("src/test/java/example/OrdinaryTest.java"), """
                package example;
                class OrdinaryTest {
                    @org.junit.jupiter.api.Test
                    void drives() {
                        dev.roadtest.testing.TestDrive.of("suites/lead-brakes.xosc").run().assertPassed();
                    }
                }
                """);

        assertThat(pipeline.failedJobs()).containsExactly("gate", "other-tests");
        assertThat(project.resolve("roadtest-results/gate.md")).content().contains("new failure: 5");
        assertThat(project.resolve("roadtest-results/trends.html"))
                .content()
                .contains("Build #2 (a-commit)", "5 failing (5 new)");
        assertThat(project.resolve("target/surefire-reports/example.OrdinaryTest.txt"))
                .content()
                .contains("Ego collided with Lead");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void thePythonProjectsPipelineGatesAndKeepsItsHistory(boolean github, @TempDir Path empty) throws Exception {
        roadtest(empty, "init", "--python", ".").expect(0);
        Map<String, String> variables = new HashMap<>(environment);
        variables.put("PYTHONPATH", clone.resolve("python").toString());
        CiPipeline pipeline = new CiPipeline(empty, clone, variables, github);

        assertThat(pipeline.failedJobs()).isEmpty();
        roadtest(empty, "baseline", "roadtest-results", "--out", "roadtest.baseline")
                .expect(0);
        Path planner = empty.resolve("planner.py");
        Files.writeString(planner, Files.readString(planner).replace("wanted = 2.5", "wanted = 1.8"));
        assertThat(pipeline.failedJobs()).containsExactly("scenarios");
        assertThat(empty.resolve("roadtest-results/trends.html")).content().contains("Trends over 2 builds");
    }

    @Test
    void theCommandThatAFailurePrintsRerunsItWithTheUsersPlanner() throws Exception {
        breakThePlanner();
        String command = maven().expect(1).replaceFirst("(?s).*?or with roadtest (\\V*).*", "$1");

        String again = run(project, "sh", "-c", "sh \"$0\" " + command, archive.resolve("bin/roadtest"))
                .expect(1);
        String third = run(project, "sh", "-c", "sh " + again.replaceFirst("(?s).*rerun: (\\V*).*", "$1"))
                .expect(1);

        assertThat(List.of(again, third)).allMatch(output -> output.contains("0 passed, 1 failed, 0 errors"));
    }

    @Test
    void theArchiveRunsOnARuntimeWithoutTheVectorApi() throws Exception {
        Path runtime = project.resolve("runtime");
        run(
                        project,
                        Path.of(System.getProperty("java.home"), "bin", "jlink"),
                        "--add-modules",
                        "java.se,jdk.unsupported,jdk.management",
                        "--output",
                        runtime)
                .expect(0);

        ExternalCommand ran = ExternalCommand.run(
                project,
                Map.of("JAVA_HOME", runtime.toString()),
                "sh",
                archive.resolve("bin/roadtest"),
                "run",
                "suites/lead-brakes.xosc",
                "--planner",
                "uapbev");

        assertThat(ran.expect(0)).contains("1 passed");
    }

    @Test
    void theProjectsPlannerLoadsIntoTheCommandLine() throws Exception {
        maven().expect(0);
        roadtest(project, "baseline", "target/roadtest/example.ScenariosTest", "--out", "roadtest.baseline")
                .expect(0);
        assertThat(roadtest(
                                project,
                                "run",
                                "suites",
                                "--plugin",
                                "target/test-classes",
                                "--baseline",
                                "roadtest.baseline")
                        .expect(0))
                .contains("5 passed");
        assertThat(maven("dependency:list").expect(0))
                .contains("roadtest-engine")
                .doesNotContain("jcuda", "onnx", "carla", "spark", "netty");
        assertThat(roadtest(project, "init", ".").expect(2)).contains("exists already");
    }

    @ParameterizedTest
    @ValueSource(strings = {"3.2.5", "3.5.3", "3.6.1"})
    void aFailedGateFailsTheBuild(String surefire) throws Exception {

        maven().expect(0);
        roadtest(project, "baseline", "target/roadtest/example.ScenariosTest", "--out", "roadtest.baseline")
                .expect(0);
        edit(PLANNER, "2.5 + Math.max", "1.7 + Math.max");

        assertThat(maven("-Dsurefire.version=" + surefire, "-Droadtest.baseline=roadtest.baseline")
                        .expect(1))
                .contains("Failures: 1");
    }

    @ParameterizedTest
    @CsvSource({"3.2.5, 5.14.5", "3.5.3, 5.14.5", "3.6.1, 5.14.5", "3.2.5, 6.1.3", "3.5.3, 6.1.3", "3.6.1, 6.1.3"})
    void aBrokenPlannerFailsTheBuildAndIsCounted(String surefire, String junit) throws Exception {
        breakThePlanner();

        assertThat(maven("-Dsurefire.version=" + surefire, "-Djunit.version=" + junit)
                        .expect(1))
                .contains("Tests run: 5, Failures: 5, Errors: 0", "Ego collided with Lead");
    }

    @Test
    void rerunsFiltersAndSingleCasesWork() throws Exception {
        breakThePlanner();

        assertThat(maven("-Dsurefire.rerunFailingTestsCount=1").expect(1))
                .contains("Run 2:", "Tests run: 5, Failures: 5");
        assertThat(maven("-Dgroups=variation").expect(1)).contains("Tests run: 4, Failures: 4");
        assertThat(maven("-Dtest=ScenariosTest", "-Droadtest.cases=lead-brakes-variation.xosc[Speed=10,Deceleration=7]")
                        .expect(1))
                .contains("Tests run: 1, Failures: 1");
        assertThat(maven("-Droadtest.cases=misspelt").expect(1)).contains("no case matches");
    }

    @Test
    void theConsoleLauncherFailsToo() throws Exception {
        breakThePlanner();
        addDependency("org.junit.platform", "junit-platform-console", "${junit.version}");
        run(project, "mvn", "-B", "-q", "test-compile", "dependency:copy-dependencies", "-Djunit.version=6.1.3")
                .expect(0);

        ExternalCommand console = run(
                project,
                "java",
                "--add-opens=java.base/java.nio=ALL-UNNAMED",
                "-cp",
                "target/test-classes:target/dependency/*",
                "org.junit.platform.console.ConsoleLauncher",
                "execute",
                "--select-directory",
                "suites");

        assertThat(console.expect(1)).contains("5 tests failed");
    }

    @Test
    void allureShowsEachCaseOnceBesideItsOwnAdapter() throws Exception {
        addDependency("io.qameta.allure", "allure-junit-platform", "2.35.3");
        maven().expect(0);

        run(
                        project,
                        Path.of(System.getProperty("interop.tools"), "node_modules/.bin/allure"),
                        "generate",
                        "allure-results",
                        "target/roadtest/example.ScenariosTest/allure-results",
                        "-o",
                        "report")
                .expect(0);

        assertThat(project.resolve("allure-results")).isDirectoryContaining("glob:**-result.json");
        assertThat(Files.readString(project.resolve("report/widgets/summary.json")))
                .containsPattern("\"total\" ?: ?5\\b");
        assertThat(Files.readString(project.resolve("report/data/suites.json"))).doesNotContain("ScenariosTest");
    }

    @Test
    void thePythonExamplePassesTheAbruptStops() throws Exception {
        String output = roadtest(
                        archive,
                        "run",
                        "scenarios/suites/abrupt-stop",
                        "--planner",
                        "process",
                        "--set",
                        "process.command=python3 docs/examples/follower.py",
                        "--out",
                        project.resolve("out"))
                .expect(0);

        assertThat(output).contains("0 failed, 0 errors");
        assertThat(RunSummary.read(project.resolve("out")).cases())
                .allMatch(one -> one.result().notes().get("planner.log").contains("driving a car"));
    }

    private static List<Map<Metric, Double>> metricsButWallTimes(Path home) {
        List<Map<Metric, Double>> cases = new ArrayList<>();
        for (StoredCase one : RunSummary.read(home.resolve("roadtest-results")).cases()) {
            Map<Metric, Double> metrics = new TreeMap<>(one.result().metrics());
            metrics.remove(Metric.MAX_PLANNING_TIME);
            metrics.remove(Metric.MEAN_PLANNING_TIME);
            cases.add(metrics);
        }
        return cases;
    }

    private void breakThePlanner() throws IOException {
        edit(PLANNER, "context.senseObjects(150);", "");
    }

    private void addDependency(String group, String artifact, String version) throws IOException {
        edit(
                "pom.xml",
                "\n  </dependencies>",
                "<dependency><groupId>" + group + "</groupId><artifactId>" + artifact + "</artifactId><version>"
                        + version + "</version></dependency></dependencies>");
    }

    private void edit(String file, String from, String to) throws IOException {
        String text = Files.readString(project.resolve(file));
        assertThat(text).contains(from);
        Files.writeString(project.resolve(file), text.replace(from, to));
    }

    private ExternalCommand maven(String... options) throws Exception {
        return run(
                project,
                Stream.concat(Stream.of("mvn", "-B", "-ntp", "test"), Stream.of(options))
                        .toArray());
    }

    private static ExternalCommand roadtest(Path folder, Object... arguments) throws Exception {
        Object[] command = Stream.concat(Stream.of("sh", archive.resolve("bin/roadtest")), Stream.of(arguments))
                .toArray();
        return ExternalCommand.run(
                folder,
                Map.of("LC_ALL", "de_DE.UTF-8", "ROADTEST_OPTS", "-Duser.language=de -Duser.country=DE"),
                command);
    }

    private static ExternalCommand run(Path folder, Object... command) throws Exception {
        return ExternalCommand.run(folder, environment, command);
    }
}
