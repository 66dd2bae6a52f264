package dev.roadtest.reports.store;

import dev.roadtest.spi.BrokenException;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.SourcePosition;
import dev.roadtest.support.AtomicFiles;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A folder in which Roadtest touches only its own files. Each file is entered in a list before it is made, and only
 * listed files are ever replaced or deleted. Thread-safe; one run at a time holds a folder.
 */
public final class ResultFolder implements AutoCloseable {
    static final String LIST = "roadtest-files.txt";

    private static final String HEADING = "# Roadtest file list, format 1. The next run here deletes these files.";
    private static final Pattern PORTABLE = Pattern.compile("\\w[\\w.-]{0,99}(/\\w[\\w.-]{0,99}){0,7}");

    private static final List<String> VERDICTS =
            List.of(RunSummary.FILE, RunSummary.SEAL, ResultJournal.FILE, JUnitXml.FILE);

    private final Path root;

    /** Not a channel, which interrupting a case's thread would close for all the others. */
    private final RandomAccessFile list;

    private final Set<String> own = new HashSet<>();

    /** Where the list's last whole line ends. */
    private long end;

    private ResultFolder(Path root, RandomAccessFile list) throws IOException {
        this.root = root;
        this.list = list;
        prepare();
    }

    /** Takes a folder, with whatever earlier runs wrote there. */
    public static ResultFolder open(Path root) {
        if (Files.exists(root) && !Files.isDirectory(root)) {
            throw new InputException(SourcePosition.of(root), "this is a file, but the results need a folder");
        }
        if (Files.isSymbolicLink(root.resolve(LIST))) {
            throw foreign(root.resolve(LIST));
        }
        try {
            Files.createDirectories(root);
            RandomAccessFile list = new RandomAccessFile(root.resolve(LIST).toFile(), "rw");
            try {
                lock(root, list);
                return new ResultFolder(root, list);
            } catch (IOException | RuntimeException e) {
                list.close();
                throw e;
            }
        } catch (IOException e) {
            throw cannotWrite(root, e);
        }
    }

    public Path root() {
        return root;
    }

    /**
     * Makes a file Roadtest's, and its folder if need be. The caller then writes it.
     *
     * @param name a path from the root, of ASCII letters, digits and {@code _.-/}
     * @throws InputException if someone else's file is in the way
     */
    public synchronized Path claim(String name) {
        if (!isPortable(name)) {
            throw new IllegalArgumentException("not a portable file name: " + name);
        }
        Path file = root.resolve(name);
        try {
            requireFree(name);
            Path parent = file.getParent();
            if (parent != null && !Files.isDirectory(parent)) {
                Files.createDirectories(parent);
            }
            if (!own.contains(name)) {
                append(name);
                own.add(name);
            }
            return file;
        } catch (IOException e) {
            throw cannotWrite(file, e);
        }
    }

    /** Refuses if someone else's file has that name, so that a run can stop before it starts and not at its end. */
    public synchronized void requireFree(String name) {
        if (!isFree(name)) {
            throw foreign(root.resolve(name));
        }
    }

    /** Whether no file has that name, or only one of Roadtest's. */
    public synchronized boolean isFree(String name) {
        Path file = root.resolve(name);
        return !isBehindLink(file) && (own.contains(name) || !Files.exists(file));
    }

    /** Whether two paths lead to one folder that exists. */
    public static boolean isSame(Path a, Path b) {
        try {
            return Files.exists(a) && Files.isSameFile(a, b);
        } catch (IOException absent) {
            return false;
        }
    }

    /** Deletes all that earlier runs wrote. */
    public synchronized void clear() {
        clearExcept(Set.of());
        own.clear();
        end = HEADING.length() + 1L;
        try {
            list.setLength(end);
        } catch (IOException e) {
            throw cannotWrite(root.resolve(LIST), e);
        }
    }

    /** The verdicts go first, so that none outlives its evidence if this is cut short. */
    public synchronized void clearExcept(Set<String> kept) {
        VERDICTS.forEach(this::requireFree);
        Stream.concat(VERDICTS.stream(), own.stream())
                .filter(name -> !kept.contains(name))
                .forEachOrdered(this::delete);
    }

    /** Deletes those of Roadtest's files whose names meet a condition. */
    public synchronized void deleteAll(Predicate<String> condition) {
        own.stream().filter(condition).forEach(this::delete);
    }

    /** Deletes a file if it is Roadtest's. */
    public synchronized void delete(String name) {
        Path file = root.resolve(name);
        try {
            if (own.contains(name) && Files.isRegularFile(file) && !isBehindLink(file)) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new BrokenException("cannot delete " + file + ": " + AtomicFiles.cause(e), e);
        }
    }

    /** Claims a name for a copy of a file, which takes no room where the disk has hard links. */
    public void link(String name, Path source) {
        Path link = claim(name);
        try {
            Files.deleteIfExists(link);
            Files.createLink(link, source.toRealPath());
        } catch (IOException | UnsupportedOperationException noLinks) {
            AtomicFiles.write(link, out -> Files.copy(source, out));
        }
    }

    /** Claims a file and writes UTF-8 text to it, whole or not at all. */
    public Path write(String name, String text) {
        Path file = claim(name);
        AtomicFiles.write(file, text);
        return file;
    }

    /** The fault to throw when the disk refuses. */
    public static BrokenException cannotWrite(Path file, IOException e) {
        return new BrokenException("cannot write " + file + ": " + AtomicFiles.cause(e), e);
    }

    @Override
    public synchronized void close() {
        try {
            list.close();
        } catch (IOException e) {
            throw cannotWrite(root.resolve(LIST), e);
        }
    }

    /** Up to 60 letters, digits and hyphens that recall any text, for a part of a file's name. */
    public static String portable(String text) {
        String plain = text.replaceAll("[^A-Za-z0-9]+", "-").replaceAll("^-|-$", "");
        return plain.isEmpty() ? "x" : plain.substring(0, Math.min(plain.length(), 60));
    }

    static boolean isPortable(String name) {
        return PORTABLE.matcher(name).matches();
    }

    private static void lock(Path root, RandomAccessFile list) throws IOException {
        boolean locked;
        try {
            // A range past the end, because Windows keeps readers out of a locked one.
            locked = list.getChannel().tryLock(Long.MAX_VALUE - 1, 1, false) != null;
        } catch (OverlappingFileLockException e) {
            locked = false;
        } catch (IOException e) {
            // Some network file systems have no locks.
            return;
        }
        if (!locked) {
            throw new InputException(
                    SourcePosition.of(root),
                    "another run is writing to this folder; wait for it, or choose another with --out");
        }
    }

    /** Reads through the open descriptor and leaves it open: closing any descriptor of a file drops a POSIX lock. */
    private void prepare() throws IOException {
        if (list.length() == 0) {
            append(HEADING);
            return;
        }
        String text = new String(new FileInputStream(list.getFD()).readAllBytes(), StandardCharsets.ISO_8859_1);
        if (!text.startsWith(HEADING + "\n")) {
            throw foreign(root.resolve(LIST));
        }
        // A name that a full disk cut off could be that of someone else's file.
        int whole = text.lastIndexOf('\n') + 1;
        text.substring(0, whole).lines().filter(ResultFolder::isPortable).forEach(own::add);
        end = whole;
        list.setLength(end);
    }

    private void append(String line) throws IOException {
        list.seek(end);
        list.write((line + "\n").getBytes(StandardCharsets.US_ASCII));
        end += line.length() + 1;
    }

    /** Roadtest makes no symbolic links, so whatever lies behind one is someone else's. */
    private boolean isBehindLink(Path file) {
        for (Path part = file; part != null && !part.equals(root); part = part.getParent()) {
            if (Files.isSymbolicLink(part)) {
                return true;
            }
        }
        return false;
    }

    static InputException foreign(Path file) {
        return new InputException(
                SourcePosition.of(file),
                "Roadtest did not write this and will not overwrite it; move it, or choose another place with --out");
    }
}
