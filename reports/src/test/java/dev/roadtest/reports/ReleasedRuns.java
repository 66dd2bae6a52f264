package dev.roadtest.reports;

import dev.roadtest.reports.gate.GateReport;
import dev.roadtest.reports.gate.RegressionGate;
import dev.roadtest.support.AtomicFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Two runs of one cut-in and the first one's baseline, as the first release stored them. Never regenerate them. */
record ReleasedRuns(Path accepted, Path crashed, Path baseline) {
    private static final Path SAMPLES = Path.of("src/test/resources/format-1/released");

    static ReleasedRuns copiedTo(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(SAMPLES)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                AtomicFiles.write(folder.resolve(SAMPLES.relativize(file).toString()), out -> Files.copy(file, out));
            }
        }
        return new ReleasedRuns(folder.resolve("accepted"), folder.resolve("crashed"), folder.resolve("baseline.yaml"));
    }

    GateReport gate() {
        return StoredReports.publish(RegressionGate.compare(baseline, crashed), baseline, crashed, Optional.empty());
    }
}
