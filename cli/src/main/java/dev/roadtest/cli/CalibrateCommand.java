package dev.roadtest.cli;

import dev.roadtest.reports.store.MarkedFiles;
import dev.roadtest.spi.*;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.SourcePosition;
import dev.roadtest.uapbev.calibration.*;
import dev.roadtest.uapbev.calibration.Calibration;
import dev.roadtest.uapbev.calibration.DistanceErrors;
import dev.roadtest.uapbev.calibration.ErrorCollector;
import dev.roadtest.uapbev.calibration.ErrorPlot;
import dev.roadtest.uapbev.recording.RandomScenarios;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "calibrate", description = "Measures a perception's errors beside the truth, in random scenarios.")
final class CalibrateCommand extends Subcommand {
    /** The shares of held-out errors between which a 90 % interval passes its check. */
    private static final double LEAST = 0.85;

    private static final double MOST = 0.95;

    private static final String CALIBRATION_MARK = "\nperception: ";
    private static final String FIGURE_MARK = ">Distance error of ";

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "The calibration to write; its figure goes to FILE.svg.")
    private @Nullable Path file;

    @Option(
            names = "--check",
            description = "Fits nothing, and tests the calibration that a run would use on held-out scenarios.")
    private boolean check;

    @Option(names = "--count", paramLabel = "N", description = "Scenarios of 10 s; 150 by default.")
    private int count = 150;

    @Option(
            names = "--recordings",
            paramLabel = "PATH",
            description = "Scenarios of recorded traffic to measure in as well, with each vehicle as the ego in turn.")
    private List<Path> recordings = new ArrayList<>();

    @Mixin
    private RandomScenarioOptions cases = new RandomScenarioOptions();

    @Override
    public Integer call() {
        if (check == (file != null)) {
            throw new InputException("give either --out FILE or --check");
        }
        if (file != null && Files.isDirectory(file)) {
            throw new InputException(SourcePosition.of(file), "this is a folder, but a file name is needed");
        }
        if (file != null) {
            MarkedFiles.requireOurs(file, CALIBRATION_MARK);
            MarkedFiles.requireOurs(Path.of(file + ".svg"), FIGURE_MARK);
        }
        ErrorCollector collector = new ErrorCollector(check);
        cases.watch(
                check ? "held-out" : "calibration",
                count,
                Map.of(),
                (context, name) -> collector.survey(context, RandomScenarios.DURATION),
                err());
        if (!recordings.isEmpty()) {
            cases.watchRecordings(recordings, context -> collector.survey(context, 0), err());
        }
        Calibration calibration = collector.calibration();
        boolean holds = print(collector.errors(), calibration);
        if (file != null) {
            MarkedFiles.write(file, CALIBRATION_MARK, calibration.text());
            MarkedFiles.write(Path.of(file + ".svg"), FIGURE_MARK, ErrorPlot.svg(collector.errors(), calibration));
            out().println("Use it with --set uapbev.calibration=" + file + "; the figure is " + file + ".svg");
            return 0;
        }
        out().println("The 90 % interval " + (holds ? "holds" : "does not hold")
                + " 85 to 95 % of the errors at every step.");
        return holds ? 0 : Main.FAILED;
    }

    /** Returns whether each step's interval holds its share. */
    private boolean print(DistanceErrors errors, Calibration calibration) {
        boolean holds = true;
        StringBuilder table = new StringBuilder(calibration.perception())
                .append("\nahead s  errors  mean m  deviation m  90 % interval m  inside %");
        for (int step = 0; step < calibration.errors().size(); step++) {
            DistanceErrors.StepStatistics spread = errors.spread(step);
            double inside = errors.heldBy(calibration, step);
            holds &= inside >= LEAST && inside <= MOST;
            table.append(String.format(
                    Locale.ROOT,
                    "\n%7.1f %7d %7.2f %12.2f %7.2f to %5.2f %9.1f",
                    spread.lookAhead(),
                    spread.count(),
                    spread.mean(),
                    spread.deviation(),
                    calibration.interval(step).low(),
                    calibration.interval(step).high(),
                    100 * inside));
        }
        table.toString().lines().forEach(out()::println);
        return holds;
    }
}
