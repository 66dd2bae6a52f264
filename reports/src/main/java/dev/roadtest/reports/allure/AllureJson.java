package dev.roadtest.reports.allure;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.roadtest.reports.cause.CaseCause;
import dev.roadtest.reports.store.Hashes;
import dev.roadtest.reports.text.MarkupEscaper;
import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.spi.CaseInfo;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.Verdict;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Cases and run checks in Allure's result model. */
final class AllureJson {
    /** With the parameters, these tell one history from another. */
    private static final List<String> IDENTIFYING_SETTINGS = List.of("simulator", "planner");

    private AllureJson() {}

    static ObjectNode ofCase(CaseResult result, @Nullable String known, Instant end) {
        CaseInfo info = result.info();
        Map<String, String> identity = identity(result);
        ObjectNode json = result(TextFormats.shortName(info), status(result.verdict()), end, result.wallTime())
                .put("fullName", info.id())
                .put("testCaseName", info.file())
                .put("testCaseId", Hashes.name(info.file()))
                .put("historyId", Hashes.name(info.id(), new TreeMap<>(identity).toString()))
                .put("descriptionHtml", description(result));
        if (result.verdict() != Verdict.PASSED) {
            boolean isKnown = known != null && result.verdict() == Verdict.FAILED;
            json.putObject("statusDetails")
                    .put("known", isKnown)
                    .put("message", result.message())
                    .put(
                            "trace",
                            CaseCause.of(result, isKnown)
                                            .map(AllureCategories::line)
                                            .orElse("") + (isKnown ? "Known failure: " + known + "\n" : "") + "Rerun: "
                                    + info.rerun());
        }
        ArrayNode parameters = json.putArray("parameters");
        identity.forEach((name, value) -> pair(parameters, name, value));
        pair(parameters, "roadtest.seed", Long.toString(info.seed())).put("excluded", true);
        labels(json, info);
        steps(json.putArray("steps"), result);
        return json;
    }

    static ObjectNode ofRunCheck(Check check, String html, Instant end) {
        String id = Hashes.name("run", check.name());
        ObjectNode json = result(check.name(), status(check), end, 0)
                .put("fullName", "Whole run: " + check.name())
                .put("testCaseId", id)
                .put("historyId", id)
                .put("descriptionHtml", html);
        if (!check.passed()) {
            json.putObject("statusDetails")
                    .put(
                            "message",
                            check.message().lines().findFirst().orElse("").replace("**", ""))
                    .put("trace", AllureCategories.RUN_CHECK);
        }
        pair(json.withArrayProperty("labels"), "parentSuite", "Whole run");
        return json;
    }

    /**
     * Newer versions of Allure ignore {@code historyId}, and take results for retries of one another if their
     * {@code testCaseId} and parameters agree. So all that tells two cases of a file apart must be a parameter.
     */
    private static Map<String, String> identity(CaseResult result) {
        CaseInfo info = result.info();
        Map<String, String> identity = new LinkedHashMap<>(info.parameters());
        for (String key : IDENTIFYING_SETTINGS) {
            String value = result.settings().get(key);
            if (value != null) {
                identity.put("roadtest." + key, value);
            }
        }
        // Two random draws, or two repetitions, can have the same values.
        if (!info.id().equals(info.file())) {
            identity.put("roadtest.case", Hashes.name(info.id()).substring(0, 12));
        }
        return identity;
    }

    private static void labels(ObjectNode json, CaseInfo info) {
        List<String> path = List.of(info.file().split("/", -1));
        path.forEach(json.putArray("titlePath")::add);
        ArrayNode labels = json.putArray("labels");
        if (path.size() > 1) {
            pair(labels, "parentSuite", String.join("/", path.subList(0, path.size() - 1)));
        }
        pair(labels, "suite", path.get(path.size() - 1));
        pair(labels, "framework", "roadtest");
        info.tags().forEach(tag -> pair(labels, "tag", tag));
    }

    private static void steps(ArrayNode steps, CaseResult result) {
        for (Check check : result.checks()) {
            ArrayNode figures = step(steps, check.name() + ": " + check.message(), status(check))
                    .putArray("parameters");
            figure(figures, "value", check.value(), check.unit());
            figure(figures, "limit", check.limit(), check.unit());
            figure(figures, "margin", check.margin(), check.unit());
            figure(figures, "time", check.time(), "s");
        }
        result.unfiredEvents()
                .forEach((event, cause) -> step(steps, "event " + event + " never fired: " + cause, "skipped"));
        if (result.verdict() == Verdict.SKIPPED) {
            step(steps, result.message(), "skipped");
        }
        CaseResult.Fault fault = result.fault();
        if (fault != null) {
            step(steps, "not judged (" + TextFormats.words(fault) + "): " + result.message(), "broken");
        }
    }

    private static String description(CaseResult result) {
        StringBuilder html = new StringBuilder();
        if (!result.ending().isEmpty()) {
            html.append("<p>Ending: ")
                    .append(MarkupEscaper.escape(result.ending()))
                    .append("</p>");
        }
        List<String> facts = new ArrayList<>();
        new TreeMap<>(result.metrics())
                .forEach((metric, value) ->
                        facts.add(TextFormats.words(metric) + " " + TextFormats.quantity(value, metric.unit())));
        result.notes().forEach((name, value) -> facts.add(name + ": " + value));
        html.append("<p>")
                .append(MarkupEscaper.escape(String.join(" · ", facts)))
                .append("</p>");
        result.warnings()
                .forEach(warning ->
                        html.append("<p>").append(MarkupEscaper.escape(warning)).append("</p>"));
        return html + "<p>Rerun: <code>" + MarkupEscaper.escape(result.info().rerun()) + "</code></p>";
    }

    private static ObjectNode result(String name, String status, Instant end, double seconds) {
        return JsonNodeFactory.instance
                .objectNode()
                .put("name", name)
                .put("status", status)
                .put("stage", "finished")
                .put("start", end.toEpochMilli() - Math.round(seconds * 1000))
                .put("stop", end.toEpochMilli());
    }

    private static ObjectNode step(ArrayNode steps, String name, String status) {
        return steps.addObject().put("name", name).put("status", status).put("stage", "finished");
    }

    private static void figure(ArrayNode figures, String name, double value, String unit) {
        if (!Double.isNaN(value)) {
            pair(figures, name, TextFormats.quantity(value, unit));
        }
    }

    private static ObjectNode pair(ArrayNode list, String name, String value) {
        return list.addObject().put("name", name).put("value", value);
    }

    private static String status(Check check) {
        return check.passed() ? "passed" : "failed";
    }

    private static String status(Verdict verdict) {
        return verdict == Verdict.ERROR ? "broken" : TextFormats.words(verdict);
    }
}
