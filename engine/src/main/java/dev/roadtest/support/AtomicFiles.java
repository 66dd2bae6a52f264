package dev.roadtest.support;

import dev.roadtest.spi.BrokenException;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.SourcePosition;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file whole or not at all. */
public final class AtomicFiles {
    private AtomicFiles() {}

    /** Produces a file's bytes. */
    public interface ContentWriter {
        void writeTo(OutputStream out) throws IOException;
    }

    /** Writes UTF-8 text. */
    public static void write(Path file, String text) {
        write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
    }

    /**
     * Writes beside the file, then moves the result into place. Missing folders are made.
     *
     * @throws BrokenException if the disk refuses
     */
    public static void write(Path file, ContentWriter content) {
        Path target = file.toAbsolutePath();
        Path folder = Objects.requireNonNullElse(target.getParent(), target);
        Path partial = folder.resolve(
                "." + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
        try {
            if (Files.isDirectory(target)) {
                throw new InputException(SourcePosition.of(file), "this is a folder, but a file name is needed");
            }
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            try {
                try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(partial))) {
                    content.writeTo(out);
                }
                Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            throw new BrokenException("cannot write " + file + ": " + cause(e), e);
        }
    }

    /** Says in plain words why a file operation failed; the JDK's own message is often the path alone. */
    public static String cause(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (e instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (e instanceof FileAlreadyExistsException) {
            return e.getMessage() + " is in the way";
        }
        if (e instanceof FileSystemException refusal && refusal.getReason() != null) {
            return refusal.getReason();
        }
        return Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName());
    }
}
