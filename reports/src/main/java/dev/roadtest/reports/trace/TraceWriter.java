package dev.roadtest.reports.trace;

import dev.roadtest.api.Pose;
import dev.roadtest.reports.store.ResultFolder;
import dev.roadtest.spi.CaseStart;
import dev.roadtest.spi.ReferenceDrive;
import dev.roadtest.spi.Reporter;
import dev.roadtest.spi.Tick;
import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.Schema;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/** Streams one case's ticks to a file. Only the batch under way is in memory, and only it is lost in a kill. */
public final class TraceWriter implements Reporter.TickListener {
    static final int BATCH_TICKS = 250;

    /** The fewest seconds between stored images. */
    private static final double IMAGE_PERIOD = 0.2;

    private final Path file;
    private final List<ArrowColumn<TraceFormat.TraceRow>> columns;
    private final ArrowColumn<ReferenceDrive> referenceColumn = TraceFormat.reference();
    private final NearbyLanes lanes;
    private final MessageDigest digest = DigestUtils.getSha256Digest();
    private final OutputStream out;
    private final RecordBatchWriter stream;
    private double lastImages = Double.NEGATIVE_INFINITY;
    private @Nullable ReferenceDrive reference;
    private int rows;
    private boolean closed;
    private boolean broken;
    private @Nullable String sha256;

    /** Makes the file, or empties it for a retry. */
    public TraceWriter(Path file, CaseStart start) {
        this.file = file;
        columns = TraceFormat.columns(start.channels());
        lanes = new NearbyLanes(start.road());
        try {
            List<Field> fields = ArrowColumn.fields(columns);
            fields.add(referenceColumn.field);
            Schema schema = new Schema(fields, TraceFormat.metadata(start));
            out = new BufferedOutputStream(
                    new DigestOutputStream(new FileOutputStream(file.toFile()), digest), 1 << 16);
            stream = new RecordBatchWriter(out, schema);
        } catch (IOException e) {
            throw ResultFolder.cannotWrite(file, e);
        }
    }

    /** Ticks that a timed-out case still sends after closing are dropped. */
    @Override
    public synchronized void tick(Tick tick) {
        if (closed || broken) {
            return;
        }
        // A full batch waits for the next tick, as the last row may still get the reference driver's drive.
        if (rows == BATCH_TICKS) {
            try {
                flush();
            } catch (IOException e) {
                broken = true;
                throw ResultFolder.cannotWrite(file, e);
            }
        }
        Pose ego = tick.ego().pose();
        boolean imagesDue = !tick.images().isEmpty() && tick.time() > lastImages + IMAGE_PERIOD - 1e-6;
        lastImages = imagesDue ? tick.time() : lastImages;
        TraceFormat.TraceRow row =
                new TraceFormat.TraceRow(tick, lanes.around(ego.x(), ego.y()), imagesDue ? tick.images() : List.of());
        // A fault in the midst of a row leaves columns of different lengths, which no reader would take.
        broken = true;
        for (int i = 0; i < columns.size(); i++) {
            columns.get(i).add(row);
        }
        broken = false;
        rows++;
    }

    @Override
    public synchronized void reference(ReferenceDrive drive) {
        if (!closed && !broken && rows > 0) {
            reference = drive;
        }
    }

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        try (out) {
            if (!broken) {
                if (rows > 0) {
                    flush();
                }
                stream.writeEnd();
                out.flush();
                sha256 = HexFormat.of().formatHex(digest.digest());
            }
        } catch (IOException e) {
            sha256 = null;
            throw ResultFolder.cannotWrite(file, e);
        }
    }

    /** The file's hash, once it is closed and whole. */
    public synchronized Optional<String> sha256() {
        return Optional.ofNullable(sha256);
    }

    private void flush() throws IOException {
        columns.forEach(column -> column.drainTo(stream));
        for (int row = 0; row < rows; row++) {
            referenceColumn.add(row == rows - 1 ? reference : null);
        }
        referenceColumn.drainTo(stream);
        stream.writeBatch(rows);
        out.flush();
        rows = 0;
    }
}
