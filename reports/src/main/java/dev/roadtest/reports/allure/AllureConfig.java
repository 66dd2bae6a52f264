package dev.roadtest.reports.allure;

import dev.roadtest.reports.store.ResultFolder;

/** Allure 3 takes its categories and its history only from a configuration, and not from the results' folder. */
public final class AllureConfig {
    /** The earlier builds, in the result folder. */
    public static final String HISTORY = "allure-history.jsonl";

    private static final String FILE = "allurerc.mjs";

    private AllureConfig() {}

    /** Leaves a configuration of the user's own alone. */
    public static void write(ResultFolder folder) {
        if (folder.isFree(FILE)) {
            folder.write(FILE, """
                    // Written by Roadtest, for: allure generate allure-results --config allurerc.mjs
                    import { existsSync, readFileSync } from "node:fs";
                    import { fileURLToPath } from "node:url";
                    const [history, categories] = ["%s", "allure-results/categories.json"]
                      .map((name) => fileURLToPath(new URL(name, import.meta.url)));
                    // JavaScript cannot read the patterns that Roadtest 0.2 wrote, which start otherwise.
                    const rules = (existsSync(categories) ? JSON.parse(readFileSync(categories, "utf8")) : [])
                      .filter((rule) => rule.traceRegex?.startsWith("^"))
                      .map((rule) => ({ ...rule, groupByMessage: false }));
                    export default { categories: { rules }, ...(existsSync(history) && { historyPath: history, appendHistory: false }) };
                    """.formatted(HISTORY));
        }
    }
}
