package dev.roadtest.reports.store;

import dev.roadtest.spi.AtomicFiles;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * The results of a run under way: a line for the run, then a line for each case as it ends. Finishing turns it into the
 * summary, so a folder with a journal and no summary holds a run that was cut short. Thread-safe.
 */
public final class Journal {
    static final String FILE = "incomplete.jsonl";

    private final ResultFolder folder;
    private final StoredRun run;
    private final Path path;
    private final RandomAccessFile file;
    private final NavigableMap<String, Line> lines = new TreeMap<>();
    private long end;

    private record Line(long offset, int length) {}

    private Journal(ResultFolder folder, StoredRun run, Path path) throws IOException {
        this.folder = folder;
        this.run = run;
        this.path = path;
        this.file = new RandomAccessFile(path.toFile(), "rw");
    }

    /** Starts the journal in a {@linkplain ResultFolder#fresh fresh} folder. */
    public static Journal start(ResultFolder folder, StoredRun run) {
        Path path = folder.claim(FILE);
        try {
            Journal journal = new Journal(folder, run, path);
            journal.append(SummaryFormat.encode(run.withComplete(false)));
            return journal;
        } catch (IOException e) {
            throw ResultFolder.cannotWrite(path, e);
        }
    }

    /** Hands a case to the operating system. Only its id and place stay in memory. */
    public synchronized void add(StoredCase stored) {
        if (lines.containsKey(stored.id())) {
            throw new IllegalStateException("a second result for " + stored.id());
        }
        try {
            lines.put(stored.id(), append(SummaryFormat.encode(stored)));
        } catch (IOException e) {
            throw ResultFolder.cannotWrite(path, e);
        }
    }

    /** Writes the summary, sorted by id, and removes the journal. */
    public synchronized Summary finish() {
        StoredRun ended = run.withComplete(lines.size() == run.selected());
        Path summary = folder.claim(Summary.FILE);
        try {
            try (file) {
                AtomicFiles.write(summary, out -> writeSummary(ended, out));
            }
            Files.delete(path);
        } catch (IOException e) {
            throw ResultFolder.cannotWrite(path, e);
        }
        return new Summary(folder.root(), ended, action -> SummaryReader.cases(summary, action));
    }

    /** Starts at the end of the last whole line, so that what a full disk cut off is written over. */
    private Line append(byte[] json) throws IOException {
        byte[] bytes = Arrays.copyOf(json, json.length + 1);
        bytes[json.length] = '\n';
        file.seek(end);
        file.write(bytes);
        Line line = new Line(end, json.length);
        end += bytes.length;
        return line;
    }

    private void writeSummary(StoredRun ended, OutputStream out) throws IOException {
        byte[] head = SummaryFormat.encode(ended);
        out.write(head, 0, head.length - 1);
        out.write(",\"cases\":[".getBytes(StandardCharsets.US_ASCII));
        String separator = "\n";
        for (Line line : lines.values()) {
            byte[] json = new byte[line.length()];
            file.seek(line.offset());
            file.readFully(json);
            out.write(separator.getBytes(StandardCharsets.US_ASCII));
            out.write(json);
            separator = ",\n";
        }
        out.write("\n]}\n".getBytes(StandardCharsets.US_ASCII));
    }
}
