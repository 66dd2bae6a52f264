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
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;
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
    private final NearbyLanes lanes;
    private final MessageDigest digest = DigestUtils.getSha256Digest();
    private final OutputStream out;
    private final BufferAllocator allocator;
    private final VectorSchemaRoot batch;
    private final ArrowStreamWriter stream;
    private double lastImages = Double.NEGATIVE_INFINITY;
    private int rows;
    private boolean closed;
    private boolean broken;
    private @Nullable String sha256;

    /** Makes the file, or empties it for a retry. */
    public TraceWriter(Path file, CaseStart start) {
        this.file = file;
        columns = TraceFormat.columns(start.channels());
        lanes = new NearbyLanes(start.road());
        allocator = ArrowMemory.allocator(Long.MAX_VALUE);
        Schema schema;
        try {
            schema = new Schema(
                    Stream.concat(columns.stream().map(ArrowColumn::field), Stream.of(TraceFormat.REFERENCE.field()))
                            .toList(),
                    TraceFormat.metadata(start));
            out = new BufferedOutputStream(
                    new DigestOutputStream(new FileOutputStream(file.toFile()), digest), 1 << 16);
        } catch (IOException e) {
            allocator.close();
            throw ResultFolder.cannotWrite(file, e);
        }
        batch = VectorSchemaRoot.create(schema, allocator);
        batch.getFieldVectors().forEach(vector -> vector.setInitialCapacity(BATCH_TICKS));
        batch.allocateNew();
        stream = new ArrowStreamWriter(batch, null, new UninterruptibleChannel(out));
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
        for (int i = 0; i < columns.size(); i++) {
            columns.get(i).setter().set(batch.getVector(i), rows, row);
        }
        rows++;
    }

    @Override
    public synchronized void reference(ReferenceDrive drive) {
        if (!closed && !broken && rows > 0) {
            TraceFormat.REFERENCE.setter().set(batch.getVector(columns.size()), rows - 1, drive);
        }
    }

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        try (allocator;
                batch;
                out) {
            if (!broken) {
                if (rows > 0) {
                    flush();
                }
                stream.end();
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
        batch.setRowCount(rows);
        stream.writeBatch();
        out.flush();
        // Zeroing also keeps an earlier batch's values out of the slots of nulls.
        batch.getFieldVectors().forEach(FieldVector::reset);
        rows = 0;
    }

    /** The JDK's channels close when their thread is interrupted, which would lose a timed-out case's last ticks. */
    private record UninterruptibleChannel(OutputStream out) implements WritableByteChannel {
        @Override
        public int write(ByteBuffer source) throws IOException {
            byte[] bytes = new byte[source.remaining()];
            source.get(bytes);
            out.write(bytes);
            return bytes.length;
        }

        @Override
        public boolean isOpen() {
            return true;
        }

        @Override
        public void close() throws IOException {
            out.close();
        }
    }
}
