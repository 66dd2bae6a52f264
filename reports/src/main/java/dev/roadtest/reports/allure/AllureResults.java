package dev.roadtest.reports.allure;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.roadtest.reports.cause.CaseCause;
import dev.roadtest.reports.store.Hashes;
import dev.roadtest.reports.store.ResultFolder;
import dev.roadtest.reports.store.StoredRun;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Check;
import dev.roadtest.support.AtomicFiles;
import java.time.Instant;
import java.util.List;
import java.util.Properties;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Writes {@code allure-results/}. Each result is a file of its own, so calls may come from several threads. */
public final class AllureResults {
    private static final String FOLDER = "allure-results/";

    private static final String CATEGORIES = FOLDER + "categories.json";

    private final ResultFolder folder;

    /** Results of several runs are often copied into one folder, so their files' names must differ. */
    private final String runId = UUID.randomUUID().toString();

    /**
     * A file in {@code allure-results/} that results can show.
     *
     * @param name what the report calls it
     * @param type its media type
     * @param source its file name
     */
    public record AllureAttachment(String name, String type, String source) {}

    public AllureResults(ResultFolder folder) {
        this.folder = folder;
    }

    /**
     * Writes what Allure shows about the run as a whole.
     *
     * @param shown which cases have a result here
     */
    public void describe(StoredRun run, String shown) {
        folder.requireFree(CATEGORIES);
        Properties environment = new Properties();
        environment.putAll(run.settings());
        environment.put("Roadtest", run.version());
        environment.put("Cases shown", shown);
        run.resumption().ifPresent(kept -> environment.put("Resumed", kept));
        environment.put("seed", Long.toString(run.seed()));
        AtomicFiles.write(folder.claim(FOLDER + "environment.properties"), out -> environment.store(out, null));
    }

    /** Writes a category for each cause that the run had, the most urgent first. */
    public void categorise(List<CaseCause> causes) {
        folder.write(CATEGORIES, AllureCategories.json(causes));
        AllureConfig.write(folder);
    }

    /**
     * Stores text for a case's result to show. Allure 3 shows a file with only one result, so equal texts are not shared.
     *
     * @param extension without its dot
     */
    public AllureAttachment attach(String id, String name, String type, String extension, String content) {
        String source = Hashes.name(id, name, runId) + "-attachment." + extension;
        folder.write(FOLDER + source, content);
        return new AllureAttachment(name, type, source);
    }

    /** Shows a file of the result folder, such as a trace, without doubling it where the disk has hard links. */
    public AllureAttachment attachFile(String name, String type, String path) {
        String source = Hashes.name(path, runId) + "-attachment" + path.substring(path.lastIndexOf('.'));
        folder.link(FOLDER + source, folder.root().resolve(path));
        return new AllureAttachment(name, type, source);
    }

    /**
     * Adds the result of a check on the whole run, such as a gate, or replaces the one of the same name, even if another
     * process wrote that.
     *
     * @param html what the report shows
     */
    public void addRunCheck(Check check, String html, List<AllureAttachment> attachments) {
        String uuid = Hashes.name(
                "run", check.name(), folder.root().toAbsolutePath().normalize().toString());
        write(uuid, AllureJson.ofRunCheck(check, html, Instant.now()), attachments);
    }

    /**
     * Adds a case's result, or replaces it with one that has more attachments.
     *
     * @param known why the case is known to fail, if it is
     */
    public void addCase(CaseResult result, @Nullable String known, Instant end, List<AllureAttachment> attachments) {
        write(Hashes.name("case", result.info().id(), runId), AllureJson.ofCase(result, known, end), attachments);
    }

    private void write(String uuid, ObjectNode json, List<AllureAttachment> attachments) {
        json.put("uuid", uuid);
        for (AllureAttachment attachment : attachments) {
            json.withArrayProperty("attachments")
                    .addObject()
                    .put("name", attachment.name())
                    .put("type", attachment.type())
                    .put("source", attachment.source());
        }
        folder.write(FOLDER + uuid + "-result.json", json.toString());
    }
}
