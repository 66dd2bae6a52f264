package dev.roadtest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The operating domain on real drives: the project that init writes, whose ego follows a car that brakes to a stop. */
class DomainCoverageTest {
    @TempDir
    Path project;

    private Path scenario;

    @BeforeEach
    void init() {
        Invocation.of("init", project);
        scenario = project.resolve("suites/lead-brakes.xosc");
    }

    private void claim(String domain, String accept) throws IOException {
        Files.writeString(project.resolve("suites/claims.yaml"), """
                format: 1
                domain: {%s}
                hazards: [{text: A crash, claims: [{id: a, text: No crash, accept: {%s}}]}]
                """.formatted(domain, accept));
    }

    private String judge(String planner, Path suite) {
        return Invocation.of(
                        "run",
                        suite,
                        "--planner",
                        planner,
                        "--out",
                        project.resolve("out"),
                        "--set",
                        "safety-case=true",
                        "--set",
                        "reports.pictures=0")
                .out();
    }

    private void edit(String from, String to) throws IOException {
        assertThat(scenario).content().contains(from);
        Files.writeString(scenario, Files.readString(scenario).replace(from, to));
    }

    @Test
    void aPairCountsOnlyIfBothCellsHeldAtOnce() throws IOException {
        claim("speed: [0, 3, 12, 16], gap: [0, 6, 100]", "covers: {pairs: 1}");
        assertThat(judge("flaw-none", scenario))
                .contains("Safety case: lacking evidence", "5 of 5 cells", "speed 12..16 m/s with gap 0..6 m");
    }

    @Test
    void weatherLightAndActorComeFromTheDrive() throws IOException {
        claim(
                "weather: [clear, rain, fog], light: [day, night], friction: [0.4, 0.7, 1], actor: [car, truck]",
                "covers: {}");
        edit("<Actions>", """
                <Actions><GlobalAction><EnvironmentAction><Environment name="e">
                <TimeOfDay animation="false" dateTime="2026-03-01T23:00:00"/>
                <Weather><Fog visualRange="800"/><Precipitation precipitationType="rain" precipitationIntensity="5"/></Weather>
                <RoadCondition frictionScaleFactor="0.7"/></Environment></EnvironmentAction></GlobalAction>""");

        assertThat(judge("flaw-none", scenario))
                .contains("drove 5 of 9 cells; not friction 0.4..0.7; weather clear; light day; actor truck");
    }

    @Test
    void aBendIsTheRoadsAndNotTheDrives() throws IOException {
        claim("curvature: [0, 0.001, 0.0035, 0.0045, 0.1]", "covers: {}");
        assertThat(judge("flaw-weaves", scenario)).contains("operating domain: 1 of 4 cells");

        Path road = project.resolve("roads/straight.xodr");
        Files.writeString(road, Files.readString(road).replace("<line/>", "<arc curvature=\"0.004\"/>"));
        assertThat(judge("flaw-none", scenario))
                .contains(
                        "drove 1 of 4 cells; not curvature 0..0.001 1/m; curvature 0.001..0.0035 1/m; curvature 0.0045..0.1 1/m");
    }

    @Test
    void aFailedCaseShowsOnThePageButCoversNothingForAClaim() throws IOException {
        claim("speed: [10, 20]", "max-failures: 1, covers: {}");

        assertThat(judge("flaw-never-reacts", scenario))
                .contains("lacking evidence", "drove 0 of 1 cell", "operating domain: 1 of 1 cell");
        assertThat(project.resolve("out/safety-case.html")).content().contains("<td class=\"failed\">1 (1)</td>");
        assertThat(judge("none", scenario)).contains("operating domain: 0 of 1 cell");
    }

    @Test
    void theWrittenDistributionFillsTheHoles() throws IOException {
        claim(
                "speed: [0, 12, 17, 22], actor: [car, truck], except: [{speed: 17..22, actor: truck}]",
                "covers: {of: speed}");
        Path ranges = Files.move(project.resolve("suites/lead-brakes-variation.xosc"), project.resolve("ranges.xosc"));
        Files.writeString(ranges, Files.readString(ranges).replace("lead-brakes.xosc", "suites/lead-brakes.xosc"));
        Files.writeString(project.resolve("suites/roadtest.yaml"), "");
        assertThat(judge("flaw-none", project.resolve("suites"))).contains("lacking evidence", "not speed 17..22 m/s");

        Object[] cover = {
            "cover",
            ranges,
            "--planner",
            "flaw-none",
            "--results",
            project.resolve("out"),
            "--out",
            project.resolve("drawn"),
            "--write",
            project.resolve("suites/holes.xosc")
        };
        Invocation covered = Invocation.of(cover);

        assertThat(covered.out()).contains("Wrote 1 case", "filling 2 of 5 holes", "    actor truck");
        assertThat(covered.code()).isEqualTo(1);
        assertThat(judge("flaw-none", project.resolve("suites")))
                .contains("Safety case: supported", "4 of 5 cells and 3 of 5 pairs");
        assertThat(Invocation.of(cover).err()).contains("exists already");
    }

    @Test
    void tracesOfFormat1TellAllButTheWeather() throws IOException {
        claim("speed: [0, 30], gap: [0, 100], curvature: [0, 0.001], actor: [car], weather: [clear]", "");

        assertThat(Invocation.of(
                                "safety-case",
                                "../reports/src/test/resources/format-1",
                                "--claims",
                                project.resolve("suites/claims.yaml"),
                                "--out",
                                project.resolve("out"))
                        .out())
                .contains(
                        "4 of 5 cells and 6 of 10 pairs were driven; 1 trace of an earlier release did not record weather");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "sped: [0, 1] | | 2:10: error: unknown key sped",
                "speed: [5, 5] | | above the one before",
                "speed: 5 | | bounds of 1 to 20 ranges",
                "weather: [hail] | | the classes are clear, rain, fog",
                "min-time: 1 | | at least one dimension",
                "speed: [0, 1], light: day, except: [{speed: 0..2, light: day}] | | it has 0..1",
                "speed: [0, 1] | covers: {pairs: 1} | no pair to cover",
                "speed: [0, 1] | covers: {cells: 80} | a share from 0 to 1",
                "speed: [0, 1] | covers: {of: gap} | no dimension gap"
            })
    void aFaultyDomainIsRefusedBeforeTheRun(String domain, String accept, String message) throws IOException {
        claim(domain, accept == null ? "" : accept);

        assertThat(Invocation.of(
                                "run",
                                scenario,
                                "--planner",
                                "none",
                                "--out",
                                project.resolve("out"),
                                "--set",
                                "safety-case=true")
                        .err())
                .contains(message);
    }
}
