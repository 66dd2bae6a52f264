package dev.roadtest.spi;

/** A simulator, planner or disk broke: exit code 3. The message names the cause and, where known, the fix. */
public final class BrokenException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public BrokenException(String message) {
        super(message);
    }

    public BrokenException(String message, Throwable cause) {
        super(message, cause);
    }
}
