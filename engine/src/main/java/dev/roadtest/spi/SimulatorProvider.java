package dev.roadtest.spi;

import dev.roadtest.api.Setting;
import java.util.List;

/** Makes simulators. Found with {@link java.util.ServiceLoader}. */
public interface SimulatorProvider {
    /** The name that selects it, as in {@code --simulator NAME}. */
    String name();

    /** The settings that it reads. */
    List<Setting<?>> settings();

    /** Those of them that can change a drive, which a result records. */
    default List<Setting<?>> decisiveSettings() {
        return List.of();
    }

    /** Opens the simulator for a whole run. */
    Simulator open(Settings settings);
}
