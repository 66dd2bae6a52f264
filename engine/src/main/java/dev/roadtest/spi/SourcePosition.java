package dev.roadtest.spi;

import java.nio.file.Path;

/** A place in a file. Line and column count from 1; 0 means unknown. */
public record SourcePosition(Path file, int line, int column) {
    /** A file as a whole. */
    public static SourcePosition of(Path file) {
        return new SourcePosition(file, 0, 0);
    }

    /** {@code file:line:column}, with the file relative to the working directory if it lies below that. */
    @Override
    public String toString() {
        Path here = Path.of("").toAbsolutePath();
        Path absolute = file.toAbsolutePath().normalize();
        Path shown = absolute.startsWith(here) && !absolute.equals(here) ? here.relativize(absolute) : file.normalize();
        return line > 0 ? shown + ":" + line + ":" + Math.max(column, 1) : shown.toString();
    }
}
