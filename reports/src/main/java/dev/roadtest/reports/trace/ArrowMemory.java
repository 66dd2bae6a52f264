package dev.roadtest.reports.trace;

import dev.roadtest.spi.BrokenException;
import java.nio.Buffer;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;

/** Arrow's memory outside the heap, which needs a JVM flag. */
public final class ArrowMemory {
    private static final String FLAG = "--add-opens=java.base/java.nio=ALL-UNNAMED";

    private ArrowMemory() {}

    /**
     * Checks for the flag before Arrow's classes fail to load without it.
     *
     * @throws BrokenException with the fix
     */
    public static void require() {
        if (!Buffer.class.getModule().isOpen("java.nio", ArrowMemory.class.getModule())) {
            throw new BrokenException("Arrow traces need the JVM flag " + FLAG + "\n"
                    + "  Maven: put this into the <properties> of pom.xml, or add the flag to the argLine that you have:\n"
                    + "    <argLine>" + FLAG + "</argLine>\n"
                    + "  java, or an IDE's VM options: java " + FLAG + " ...");
        }
    }

    static BufferAllocator allocator(long limit) {
        require();
        return new RootAllocator(limit);
    }
}
