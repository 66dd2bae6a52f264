package dev.roadtest.reports.safety;

import dev.roadtest.reports.allure.AllureResults;
import dev.roadtest.reports.store.ResultFolder;
import dev.roadtest.reports.store.StoredTrace;
import dev.roadtest.reports.store.Summary;
import dev.roadtest.reports.text.Figures;
import dev.roadtest.reports.text.Html;
import dev.roadtest.spi.Check;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A stored run, judged against a user's claims. It is evidence, and says nothing of compliance. */
public final class SafetyCase {
    /** The copy of the claims that a run keeps with its results. */
    public static final String STORED_CLAIMS = "run-claims.yaml";

    public static final String PAGE = "safety-case.html";

    private static final String ARGUMENT = "safety-case.gsn.yaml";
    private static final String USUAL_CLAIMS = "claims.yaml";

    /** What {@link #write} makes. */
    public static final List<String> FILES = List.of(PAGE, ARGUMENT);

    private final Summary summary;
    private final Optional<Path> claimsFile;
    private final Claims claims;
    private final Survey survey = new Survey();
    private final Map<Claims.Claim, Weighing.Ruling> rulings = new LinkedHashMap<>();
    private final List<String> flaws;
    private final Element argument;
    private long unclaimed;

    private SafetyCase(Summary summary, Optional<Path> claimsFile) {
        this.summary = summary;
        this.claimsFile = claimsFile;
        claims = claimsFile.map(ClaimsReader::read).orElseGet(Claims::everyCasePasses);
        List<Weighing> weighings = claims.hazards().stream()
                .flatMap(hazard -> hazard.claims().stream())
                .map(Weighing::new)
                .toList();
        summary.forEach(stored -> {
            Exhibit exhibit = Exhibit.examine(stored, summary.folder());
            survey.add(exhibit);
            boolean claimed = false;
            for (Weighing weighing : weighings) {
                claimed |= weighing.add(exhibit);
            }
            unclaimed += claimed ? 0 : 1;
        });
        flaws = runFlaws(summary);
        weighings.stream()
                .map(weighing -> weighing.rule(flaws, survey.unreadable()))
                .forEach(ruling -> rulings.put(ruling.claim(), ruling));
        argument = Element.argument(claims, rulings, survey.setup());
    }

    /**
     * Checks every trace against its hash, and rules on each claim.
     *
     * @param claims by default those that the run stored, else the one claim that every case passes
     */
    public static SafetyCase assess(Summary summary, Optional<Path> claims) {
        return new SafetyCase(summary, claims.or(() -> claimsStoredIn(summary.folder())));
    }

    /** Throws an {@link InputException} for a claims file that cannot be used. */
    public static void checkClaims(Path file) {
        ClaimsReader.read(file);
    }

    public static Optional<Path> claimsStoredIn(Path results) {
        return Optional.of(results.resolve(STORED_CLAIMS)).filter(Files::isRegularFile);
    }

    /** The nearest claims file at or above a suite's folder, up to the project's top. */
    public static Optional<Path> claimsNear(Path suite) {
        for (Path folder = suite.toAbsolutePath().normalize(); folder != null; folder = folder.getParent()) {
            if (Files.isRegularFile(folder.resolve(USUAL_CLAIMS))) {
                return Optional.of(folder.resolve(USUAL_CLAIMS));
            }
            if (Stream.of(".git", "pom.xml").map(folder::resolve).anyMatch(Files::exists)) {
                break;
            }
        }
        return Optional.empty();
    }

    /** Writes {@link #FILES}. */
    public void write(ResultFolder folder) {
        FILES.forEach(folder::requireFree);
        folder.write(
                PAGE,
                new SafetyPage(summary, claims, survey, flaws)
                        .render(argument, rulings.values(), unclaimed, claimsFile));
        folder.write(
                ARGUMENT,
                "# Written by Roadtest from stored results. gsn2x draws it; add -l=status to show each goal's.\n"
                        + argument.yaml());
    }

    /** Adds a result to the Allure results of a folder that holds the {@linkplain #write written} page. */
    public void showInAllure(ResultFolder folder) {
        AllureResults allure = new AllureResults(folder);
        Check check = check();
        allure.addRunCheck(
                check,
                new Html().element("pre", check.message()).toString(),
                List.of(allure.attachFile("Safety case", "text/html", PAGE)));
    }

    /** Passes only if the top goal is supported. Its message has each claim's status. */
    public Check check() {
        StringBuilder message =
                new StringBuilder("Safety case: ").append(Figures.words(Objects.requireNonNull(argument.status())));
        rulings.values().forEach(ruling -> {
            message.append(String.format(
                    Locale.ROOT,
                    "\n%-16s  %s: %s",
                    Figures.words(ruling.status()),
                    ruling.claim().id(),
                    ruling.tally()));
            ruling.reasons().forEach(reason -> message.append("\n    ").append(reason));
        });
        claims.hazards().stream()
                .filter(hazard -> hazard.claims().isEmpty())
                .forEach(hazard ->
                        message.append("\nno claim covers this hazard: ").append(hazard.text()));
        return Check.ofRun("safety-case", argument.status() == Status.SUPPORTED, message.toString());
    }

    private static List<String> runFlaws(Summary summary) {
        List<String> flaws = new ArrayList<>();
        if (!summary.run().complete()) {
            flaws.add("the run is incomplete");
        }
        if (summary.run().narrowed()) {
            flaws.add("a filter or a shard left cases out of the run");
        }
        summary.verify()
                .filter(state -> state != StoredTrace.State.INTACT)
                .ifPresent(state -> flaws.add(
                        state == StoredTrace.State.ALTERED
                                ? "the summary was altered after the run"
                                : "the summary's hash is missing"));
        return flaws;
    }
}
