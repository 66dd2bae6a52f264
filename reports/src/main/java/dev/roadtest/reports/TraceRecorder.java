package dev.roadtest.reports;

import dev.roadtest.api.Occupancy;
import dev.roadtest.reports.store.Hashes;
import dev.roadtest.reports.store.ResultFolder;
import dev.roadtest.reports.store.StoredTrace;
import dev.roadtest.reports.trace.TraceWriter;
import dev.roadtest.spi.CaseStart;
import dev.roadtest.spi.ReferenceDrive;
import dev.roadtest.spi.Reporter;
import dev.roadtest.spi.Tick;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One case's ticks on their way to its trace. A quick case's ticks wait in memory. Its trace is then written while the
 * next case is played, or never if only failures keep theirs and it passes.
 */
final class TraceRecorder implements Reporter.TickListener {
    /** With cameras, or beyond these, a case streams to the disk after all, to bound memory and what a kill can lose. */
    private static final int HELD_TICKS = 8000;

    private static final long HELD_NANOS = TimeUnit.SECONDS.toNanos(5);
    private static final long HELD_NANOS_IF_KEPT = TimeUnit.MILLISECONDS.toNanos(100);

    private final ResultFolder folder;
    private final CaseStart start;
    private final long heldUntil;
    private final List<Tick> held = new ArrayList<>();
    private @Nullable TraceWriter writer;
    private boolean closed;

    TraceRecorder(ResultFolder folder, CaseStart start, boolean surelyKept) {
        this.folder = folder;
        this.start = start;
        heldUntil = System.nanoTime() + (surelyKept ? HELD_NANOS_IF_KEPT : HELD_NANOS);
    }

    static String path(String id) {
        return "traces/" + Hashes.name(id) + ".arrows";
    }

    @Override
    public synchronized void tick(Tick tick) {
        if (closed) {
            return;
        }
        if (writer == null
                && tick.images().isEmpty()
                && held.size() < HELD_TICKS
                && System.nanoTime() - heldUntil < 0) {
            held.add(detached(tick));
        } else {
            writer().tick(tick);
        }
    }

    @Override
    public synchronized void reference(ReferenceDrive drive) {
        if (!closed) {
            writer().reference(drive);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (writer != null) {
            writer.close();
        }
    }

    /** Completes the trace. Null if the disk refused a part of it. */
    synchronized @Nullable StoredTrace keep() {
        TraceWriter whole;
        try {
            whole = writer();
        } finally {
            close();
        }
        return whole.sha256()
                .map(hash -> new StoredTrace(path(start.info().id()), hash))
                .orElse(null);
    }

    synchronized void discard() {
        close();
        if (writer != null) {
            folder.delete(path(start.info().id()));
        }
    }

    private TraceWriter writer() {
        if (writer == null) {
            writer = new TraceWriter(folder.claim(path(start.info().id())), start);
            held.forEach(writer::tick);
            held.clear();
        }
        return writer;
    }

    /** A planner may reuse the cells that it showed. */
    private static Tick detached(Tick tick) {
        Occupancy grid = tick.predicted();
        if (grid == null) {
            return tick;
        }
        Occupancy copy =
                new Occupancy(grid.corner(), grid.cellSize(), grid.columns(), grid.rows(), grid.lookAhead(), (BitSet)
                        grid.cells().clone());
        return new Tick(
                tick.time(),
                tick.ego(),
                tick.others(),
                tick.control(),
                tick.plan(),
                copy,
                tick.gap(),
                tick.ttc(),
                tick.headway(),
                tick.jerk(),
                tick.planningTime(),
                tick.channels(),
                tick.events(),
                List.of(),
                tick.sensed(),
                tick.drawings(),
                tick.environment(),
                tick.signals());
    }
}
