package dev.roadtest.carla;

import dev.roadtest.api.Setting;
import dev.roadtest.spi.Settings;
import dev.roadtest.spi.Simulator;
import dev.roadtest.spi.SimulatorProvider;
import java.util.List;

/** Offers {@code --simulator carla}. */
public final class CarlaProvider implements SimulatorProvider {
    @Override
    public String name() {
        return "carla";
    }

    @Override
    public List<Setting<?>> settings() {
        return CarlaSettings.ALL;
    }

    @Override
    public Simulator open(Settings settings) {
        return new CarlaSimulator(CarlaSettings.servers(settings), settings);
    }

    @Override
    public List<Setting<?>> decisiveSettings() {
        return List.of(CarlaSettings.EGO);
    }
}
