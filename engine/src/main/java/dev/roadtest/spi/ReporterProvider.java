package dev.roadtest.spi;

import dev.roadtest.api.Setting;
import java.util.List;
import java.util.Map;

/** Makes a run's reporter. Every provider that {@link java.util.ServiceLoader} finds takes part. */
public interface ReporterProvider {
    /** The settings that it reads. */
    List<Setting<?>> settings();

    /**
     * The reason for each case that is known to fail, by id. Such a failure does not fail the run by itself, because a
     * check on the whole run judges it.
     */
    default Map<String, String> knownFailures(Settings settings) {
        return Map.of();
    }

    /** Called before the first case. Throws {@link InputException} or {@link BrokenException} to stop the run. */
    Reporter open(RunInfo run);
}
