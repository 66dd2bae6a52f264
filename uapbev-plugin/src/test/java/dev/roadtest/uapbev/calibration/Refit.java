package dev.roadtest.uapbev.calibration;

import dev.roadtest.spi.AtomicFiles;
import dev.roadtest.uapbev.perception.Perception;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongFunction;

/** Fits the shipped calibrations again and writes them to the folder that is given. */
public final class Refit {
    static final List<LongFunction<Perception>> SHIPPED =
            List.of(seed -> Perception.exact(120), seed -> Perception.noisy(120, 1, seed));

    private Refit() {}

    public static void main(String[] arguments) {
        for (LongFunction<Perception> factory : SHIPPED) {
            Calibration calibration = Calibrator.fit(factory);
            AtomicFiles.write(
                    Path.of(arguments[0], Calibrations.fileName(calibration.perception())), calibration.text());
        }
    }
}
