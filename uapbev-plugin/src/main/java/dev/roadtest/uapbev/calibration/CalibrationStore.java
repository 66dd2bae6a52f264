package dev.roadtest.uapbev.calibration;

import dev.roadtest.spi.*;
import dev.roadtest.spi.BrokenException;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.SourcePosition;
import dev.roadtest.support.AtomicFiles;
import dev.roadtest.uapbev.perception.Perception;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds calibrations: in a user's file, among the shipped ones, or by a fit that is made once per process. */
final class CalibrationStore {
    private static final int LARGEST = 1 << 20;
    private static final Pattern PERCEPTION = Pattern.compile("(?m)^[ \\t]*perception: (.*)");
    private static final Map<String, Calibration> KNOWN = new ConcurrentHashMap<>();

    private CalibrationStore() {}

    /** The calibration of the perceptions of objects that a factory makes from seeds. */
    static Calibration of(LongFunction<Perception> factory) {
        return KNOWN.computeIfAbsent(
                factory.apply(0).identity(),
                identity -> shipped(identity).orElseGet(() -> QuickCalibrator.fit(factory)));
    }

    static Optional<Calibration> shipped(String identity) {
        String name = identity.replaceAll("[ =]", "-") + ".calibration";
        try (InputStream in = CalibrationStore.class.getResourceAsStream(name)) {
            return in == null ? Optional.empty() : Optional.of(Calibration.parse(name, text(in), identity));
        } catch (IOException e) {
            throw new BrokenException("cannot read the calibration " + name, e);
        }
    }

    static Calibration read(Path file, String identity) {
        return Calibration.parse(file.toString(), text(file), identity);
    }

    /** The identity that a file was made for; empty if it names none, or is yet to be written. */
    static String perceptionOf(Path file) {
        Matcher line = PERCEPTION.matcher(Files.exists(file) ? text(file) : "");
        return line.find() ? line.group(1) : "";
    }

    private static String text(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return text(in);
        } catch (IOException e) {
            throw new InputException(SourcePosition.of(file), "cannot read the calibration: " + AtomicFiles.cause(e));
        }
    }

    /** UTF-8, or UTF-16 where a byte-order mark says so. */
    private static String text(InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(LARGEST + 1);
        if (bytes.length > LARGEST) {
            throw new IOException("it is larger than 1 MiB");
        }
        boolean wide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE && (bytes[1] & 0xFE) == 0xFE;
        return new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8).replace("\uFEFF", "");
    }
}
