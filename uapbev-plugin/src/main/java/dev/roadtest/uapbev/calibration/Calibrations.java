package dev.roadtest.uapbev.calibration;

import dev.roadtest.spi.BrokenException;
import dev.roadtest.uapbev.perception.Perception;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongFunction;

/** Finds the calibration of a perception: the shipped one, or else one that is fitted once per process. */
public final class Calibrations {
    private static final Map<String, Calibration> KNOWN = new ConcurrentHashMap<>();

    private Calibrations() {}

    /** The calibration of the perceptions that a factory makes from seeds. */
    public static Calibration of(LongFunction<Perception> factory) {
        return KNOWN.computeIfAbsent(factory.apply(0).identity(), identity -> {
            String name = fileName(identity);
            try (InputStream in = Calibrations.class.getResourceAsStream(name)) {
                return in == null
                        ? Calibrator.fit(factory)
                        : Calibration.parse(name, new String(in.readAllBytes(), StandardCharsets.UTF_8), identity);
            } catch (IOException e) {
                throw new BrokenException("cannot read the calibration " + name, e);
            }
        });
    }

    static String fileName(String identity) {
        return identity.replaceAll("[ =]", "-") + ".calibration";
    }
}
