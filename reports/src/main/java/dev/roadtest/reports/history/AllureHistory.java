package dev.roadtest.reports.history;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.roadtest.reports.allure.AllureConfig;
import dev.roadtest.reports.store.Hashes;
import dev.roadtest.reports.store.ResultFolder;
import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.SourcePosition;
import dev.roadtest.spi.Verdict;
import dev.roadtest.support.AtomicFiles;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * Gives Allure the earlier builds. Allure 2 finds them among the results, and Allure 3 in a file that its configuration
 * names. Both add the latest build themselves.
 */
final class AllureHistory {
    private static final String RESULTS = "allure-results/";
    private static final JsonMapper JSON = new JsonMapper();

    /** As many as Allure 2 keeps. */
    private static final int SHOWN_BUILDS = 20;

    /** Printable ASCII up to the letters, in the order of JavaScript's {@code localeCompare}. */
    private static final String COLLATION = " _-,;:!?.'\"()[]{}@*/\\&#%`^+<=>|~$0123456789";

    private static final Comparator<String> ALLURE_3_ORDER =
            Comparator.comparing(AllureHistory::collationKey, Arrays::compare).thenComparing(Comparator.reverseOrder());

    private final List<BuildRecord> builds;
    private final List<ShownCase> cases;

    /**
     * A case that has an Allure result.
     *
     * @param allure2Ids its own {@code historyId}, which older versions go by, and the one that newer ones work out
     */
    private record ShownCase(
            String name, List<String> allure2Ids, String allure3Id, List<Optional<Verdict>> verdicts) {}

    private AllureHistory(List<BuildRecord> builds, List<ShownCase> cases) {
        this.builds = builds;
        this.cases = cases;
    }

    static void write(BuildHistory history, ResultFolder folder) {
        AllureHistory allure = new AllureHistory(
                history.builds(), shownCases(history, folder.root().resolve(RESULTS)));
        folder.write(
                RESULTS + "executor.json",
                JSON.createObjectNode()
                        .put("name", "Roadtest")
                        .put("buildOrder", history.latest().number())
                        .put("buildName", history.latest().name())
                        .toString());
        folder.write(RESULTS + "history/history-trend.json", allure.totals());
        writeLines(folder, RESULTS + "history/history.json", Stream.of(allure.byCase()));
        writeLines(folder, AllureConfig.HISTORY, allure.earlier().mapToObj(allure::byBuild));
        AllureConfig.write(folder);
    }

    private static void writeLines(ResultFolder folder, String name, Stream<JsonNode> lines) {
        AtomicFiles.write(folder.claim(name), out -> {
            for (Iterator<JsonNode> each = lines.iterator(); each.hasNext(); ) {
                out.write(JSON.writeValueAsBytes(each.next()));
                out.write('\n');
            }
        });
    }

    /** From the stored results, since those say how Allure will know each case, whichever release wrote them. */
    private static List<ShownCase> shownCases(BuildHistory history, Path results) {
        List<ShownCase> cases = new ArrayList<>();
        if (!Files.isDirectory(results)) {
            return cases;
        }
        try (DirectoryStream<Path> files = Files.newDirectoryStream(results, "*-result.json")) {
            for (Path file : files) {
                JsonNode result = JSON.readTree(file.toFile());
                cases.add(new ShownCase(
                        result.path("name").asText(),
                        List.of(result.path("historyId").asText(), derivedId(result, Comparator.naturalOrder())),
                        derivedId(result, ALLURE_3_ORDER),
                        history.verdicts(result.path("fullName").asText())));
            }
        } catch (IOException e) {
            throw new InputException(SourcePosition.of(results), "cannot read it: " + AtomicFiles.cause(e));
        }
        return cases;
    }

    /** Allure 2 and 3 hash the same things, but sort the parameters differently. */
    private static String derivedId(JsonNode result, Comparator<String> order) {
        return DigestUtils.md5Hex(result.path("testCaseId").asText()) + "."
                + DigestUtils.md5Hex(result.path("parameters")
                        .valueStream()
                        .filter(parameter -> !parameter.path("excluded").asBoolean())
                        .sorted(Comparator.comparing(
                                parameter -> parameter.path("name").asText(), order))
                        .map(parameter -> parameter.path("name").asText() + ":"
                                + parameter.path("value").asText())
                        .collect(Collectors.joining(",")));
    }

    /** Letters count without their case and accents. */
    private static int[] collationKey(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replace("ß", "ss")
                .codePoints()
                .map(c -> COLLATION.indexOf(c) >= 0 ? COLLATION.indexOf(c) : c)
                .toArray();
    }

    /** The indices of the builds before the latest, newest first. */
    private IntStream earlier() {
        return IntStream.iterate(builds.size() - 2, i -> i >= 0, i -> i - 1).limit(SHOWN_BUILDS);
    }

    private String totals() {
        ArrayNode trend = JSON.createArrayNode();
        earlier().mapToObj(builds::get).forEach(build -> {
            ObjectNode data = trend.addObject()
                    .put("buildOrder", build.number())
                    .put("reportName", build.name())
                    .putObject("data");
            Stream.of(Verdict.values()).forEach(verdict -> data.put(status(verdict), build.count(verdict)));
        });
        return trend.toString();
    }

    private JsonNode byCase() {
        ObjectNode all = JSON.createObjectNode();
        for (ShownCase one : cases) {
            ObjectNode entry = JSON.createObjectNode();
            ObjectNode counts = entry.putObject("statistic");
            ArrayNode items = entry.putArray("items");
            earlier()
                    .forEach(i -> one.verdicts()
                            .get(i)
                            .map(AllureHistory::status)
                            .ifPresent(status -> {
                                counts.put(status, counts.path(status).asInt() + 1);
                                times(
                                        items.addObject()
                                                .put("uid", builds.get(i).summary())
                                                .put("status", status)
                                                .putObject("time"),
                                        builds.get(i));
                            }));
            if (!items.isEmpty()) {
                one.allure2Ids().forEach(id -> all.set(id, entry));
            }
        }
        return all;
    }

    private JsonNode byBuild(int index) {
        BuildRecord build = builds.get(index);
        ObjectNode point = JSON.createObjectNode()
                .put("uuid", build.summary())
                .put("name", build.name())
                .put("timestamp", millis(build));
        ObjectNode results = point.putObject("testResults");
        cases.forEach(one -> one.verdicts()
                .get(index)
                .ifPresent(verdict -> times(
                        results.putObject(one.allure3Id())
                                .put("id", Hashes.name(build.summary(), one.allure3Id()))
                                .put("historyId", one.allure3Id())
                                .put("name", one.name())
                                .put("status", status(verdict)),
                        build)));
        return point;
    }

    private static void times(ObjectNode into, BuildRecord build) {
        into.put("start", millis(build)).put("stop", millis(build));
    }

    /** Allure 3 sorts by this, and several builds can be added within a second. */
    private static long millis(BuildRecord build) {
        return build.time() * 1000 + build.number() % 1000;
    }

    private static String status(Verdict verdict) {
        return verdict == Verdict.ERROR ? "broken" : TextFormats.words(verdict);
    }
}
