package dev.roadtest.reports.allure;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.roadtest.reports.cause.CaseCause;
import java.util.List;

/** A category for each cause. Allure sorts results into them by the first line of their trace. */
final class AllureCategories {
    static final String RUN_CHECK = "Run check";

    /** Allure tries each on every result. The rest fall into its own two categories. */
    private static final int MOST = 100;

    private AllureCategories() {}

    /** The first line of a result's trace, with its line break. */
    static String line(CaseCause cause) {
        return "Cause: " + cause.fullName() + "\n";
    }

    static String json(List<CaseCause> causes) {
        ArrayNode categories = JsonNodeFactory.instance.arrayNode();
        add(categories, "A check on the whole run failed", "failed", RUN_CHECK);
        causes.stream().limit(MOST).forEach(cause -> add(categories, cause.fullName(), status(cause), line(cause)));
        return categories.toString();
    }

    /** Allure 2 matches a Java pattern against the whole text, and Allure 3 searches with JavaScript's; this suits both. */
    private static void add(ArrayNode categories, String name, String status, String start) {
        String pattern = "^" + start.replaceAll("[\\\\^$.|?*+()\\[\\]{}]", "\\\\$0") + "[\\s\\S]*";
        categories
                .addObject()
                .put("name", name)
                .put("traceRegex", pattern)
                .putArray("matchedStatuses")
                .add(status);
    }

    private static String status(CaseCause cause) {
        return switch (cause.kind()) {
            case FAILED, KNOWN_FAILURE -> "failed";
            case ERROR -> "broken";
            case SKIPPED -> "skipped";
        };
    }
}
