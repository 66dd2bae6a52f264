package dev.roadtest.cli;

import dev.roadtest.engine.audit.AuditRunner;
import dev.roadtest.engine.settings.SettingAssignment;
import dev.roadtest.engine.suite.Plugins;
import dev.roadtest.engine.suite.RunRequest;
import dev.roadtest.engine.suite.RunSettings;
import dev.roadtest.reports.audit.AuditReport;
import dev.roadtest.reports.audit.AuditResult;
import dev.roadtest.reports.audit.Auditor;
import dev.roadtest.spi.CaseResult;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "audit",
        description = {
            "Drives a suite with flawed planners, and shows which files catch which flaw.",
            "Writes to roadtest-audit by default. Exits with 1 if no case catches one of the flaws."
        })
final class AuditCommand extends Subcommand {
    private static final int ERRORS_NAMED = 20;
    private static final Set<String> UNUSED_SETTINGS =
            Set.of("planner", "baseline", "resume", "safety-case", "history");

    @Mixin
    private CaseSelectionOptions selection = new CaseSelectionOptions();

    @Override
    public Integer call() {
        RunRequest request = selection.request();
        Path folder = Path.of(AuditResult.USUAL_FOLDER);
        for (SettingAssignment given : request.given()) {
            if (given.key().equals(RunSettings.OUT.key())) {
                folder = Path.of(given.text());
            } else if (UNUSED_SETTINGS.contains(given.key())) {
                err().println("warning: " + given.key() + " has no effect on an audit, which drives its own planners");
            }
        }
        AuditReport.requireFree(folder);
        try (AuditRunner driver = new AuditRunner(Plugins.load(), request)) {
            Auditor auditor = new Auditor(driver::drive);
            AuditResult audit = auditor.audit(Plugins.version(), driver.size());
            AuditReport report = new AuditReport(audit);
            report.lines().forEach(out()::println);
            report.write(folder);
            out().println("wrote " + folder.resolve(AuditReport.PAGE));
            return Math.max(audit.uncaught().isEmpty() ? 0 : Main.FAILED, printErrors(auditor.errors()));
        }
    }

    /** Returns their exit code. */
    private int printErrors(Collection<CaseResult> errors) {
        errors.stream().limit(ERRORS_NAMED).forEach(result -> {
            err().println("error  " + result.info().id());
            result.message().lines().forEach(line -> err().println("    " + line));
        });
        if (errors.size() > ERRORS_NAMED) {
            err().println("... and " + (errors.size() - ERRORS_NAMED) + " more errors");
        }
        return errors.stream()
                .mapToInt(result -> result.fault() == CaseResult.Fault.INPUT ? Main.BAD_INPUT : Main.BROKEN)
                .max()
                .orElse(0);
    }
}
