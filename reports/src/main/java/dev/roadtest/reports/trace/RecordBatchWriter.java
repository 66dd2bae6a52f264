package dev.roadtest.reports.trace;

import com.google.flatbuffers.FlatBufferBuilder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.WritableByteChannel;
import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.flatbuf.Buffer;
import org.apache.arrow.flatbuf.FieldNode;
import org.apache.arrow.flatbuf.MessageHeader;
import org.apache.arrow.flatbuf.RecordBatch;
import org.apache.arrow.vector.ipc.ArrowStreamWriter;
import org.apache.arrow.vector.ipc.WriteChannel;
import org.apache.arrow.vector.ipc.message.IpcOption;
import org.apache.arrow.vector.ipc.message.MessageSerializer;
import org.apache.arrow.vector.types.pojo.Schema;

/** Writes an Arrow IPC stream: a schema, then batches of {@link ArrowColumn}s. */
final class RecordBatchWriter {
    /** Each buffer starts at a multiple of this many bytes. */
    private static final int ALIGNMENT = 8;

    private static final byte[] PADDING = new byte[ALIGNMENT];

    private final OutputStream out;
    private final WriteChannel messages;
    private final List<FieldLength> fields = new ArrayList<>();
    private final List<ColumnBuffer> buffers = new ArrayList<>();

    private record FieldLength(int rows, int nulls) {}

    RecordBatchWriter(OutputStream out, Schema schema) throws IOException {
        this.out = out;
        messages = new WriteChannel(new UninterruptibleChannel(out));
        MessageSerializer.serialize(messages, schema);
    }

    /** Fields and buffers come in the schema's order, depth first. */
    void addField(int rows, int nulls) {
        fields.add(new FieldLength(rows, nulls));
    }

    void addBuffer(ColumnBuffer buffer) {
        buffers.add(buffer);
    }

    /** Writes what was added as one batch, which empties the buffers. */
    void writeBatch(int rows) throws IOException {
        ByteBuffer header = header(rows);
        MessageSerializer.writeMessageBuffer(messages, header.remaining(), header);
        for (ColumnBuffer buffer : buffers) {
            int padding = padding(buffer);
            buffer.drainTo(out);
            out.write(PADDING, 0, padding);
        }
        fields.clear();
        buffers.clear();
    }

    void writeEnd() throws IOException {
        ArrowStreamWriter.writeEndOfStream(messages, IpcOption.DEFAULT);
    }

    /** FlatBuffers are built from their end. */
    private ByteBuffer header(int rows) {
        FlatBufferBuilder builder = new FlatBufferBuilder(1 << 13);
        RecordBatch.startNodesVector(builder, fields.size());
        for (int i = fields.size() - 1; i >= 0; i--) {
            FieldNode.createFieldNode(
                    builder, fields.get(i).rows(), fields.get(i).nulls());
        }
        int nodes = builder.endVector();
        long bodyLength = 0;
        for (ColumnBuffer buffer : buffers) {
            bodyLength += buffer.size() + padding(buffer);
        }
        RecordBatch.startBuffersVector(builder, buffers.size());
        long offset = bodyLength;
        for (int i = buffers.size() - 1; i >= 0; i--) {
            offset -= buffers.get(i).size() + padding(buffers.get(i));
            Buffer.createBuffer(builder, offset, buffers.get(i).size());
        }
        int spans = builder.endVector();
        RecordBatch.startRecordBatch(builder);
        RecordBatch.addLength(builder, rows);
        RecordBatch.addNodes(builder, nodes);
        RecordBatch.addBuffers(builder, spans);
        return MessageSerializer.serializeMessage(
                builder, MessageHeader.RecordBatch, RecordBatch.endRecordBatch(builder), bodyLength, IpcOption.DEFAULT);
    }

    private static int padding(ColumnBuffer buffer) {
        return Math.floorMod(-buffer.size(), ALIGNMENT);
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
