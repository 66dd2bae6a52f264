package dev.roadtest.reports.store;

import dev.roadtest.spi.AtomicFiles;
import dev.roadtest.spi.BrokenException;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.SourcePosition;
import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.RandomAccessFile;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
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

    private final Path root;

    /** Not a channel, which interrupting a case's thread would close for all the others. */
    private final RandomAccessFile list;

    private ResultFolder(Path root, RandomAccessFile list) {
        this.root = root;
        this.list = list;
    }

    /** Takes a folder for a new run, and deletes what earlier runs wrote there. */
    public static ResultFolder fresh(Path root) {
        ResultFolder folder = open(root);
        try {
            folder.clear();
            return folder;
        } catch (RuntimeException e) {
            folder.close();
            throw e;
        }
    }

    /** Takes a folder to add files to it. */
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
                prepare(root, list);
            } catch (IOException | RuntimeException e) {
                list.close();
                throw e;
            }
            return new ResultFolder(root, list);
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
            if (isBehindLink(file)) {
                throw foreign(file);
            }
            if (Files.exists(file)) {
                if (listed().noneMatch(name::equals)) {
                    throw foreign(file);
                }
                return file;
            }
            Path parent = file.getParent();
            if (parent != null && !Files.isDirectory(parent)) {
                Files.createDirectories(parent);
            }
            list.seek(list.length());
            list.write((name + "\n").getBytes(StandardCharsets.US_ASCII));
            return file;
        } catch (IOException e) {
            throw cannotWrite(file, e);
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

    private static void prepare(Path root, RandomAccessFile list) throws IOException {
        if (list.length() == 0) {
            list.writeBytes(HEADING + "\n");
        } else if (!HEADING.equals(list.readLine())) {
            throw foreign(root.resolve(LIST));
        }
        list.seek(list.length() - 1);
        if (list.read() != '\n') {
            list.write('\n');
        }
    }

    /** The verdicts go first, so that none outlives its evidence if this is cut short. */
    private synchronized void clear() {
        try {
            List<String> verdicts = List.of(Summary.FILE, Journal.FILE, JUnitXml.FILE);
            List<String> own = listed().filter(verdicts::contains).toList();
            for (String name : verdicts) {
                if (!own.contains(name) && Files.exists(root.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                    throw foreign(root.resolve(name));
                }
            }
            Stream.concat(own.stream(), listed()).map(root::resolve).forEachOrdered(this::delete);
            list.setLength(0);
            list.writeBytes(HEADING + "\n");
        } catch (IOException e) {
            throw cannotWrite(root.resolve(LIST), e);
        }
    }

    private void delete(Path file) {
        try {
            if (Files.isRegularFile(file) && !isBehindLink(file)) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new BrokenException("cannot delete the earlier result " + file + ": " + AtomicFiles.cause(e), e);
        }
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

    /** Reads through the open descriptor and leaves it open: closing any descriptor of a file drops a POSIX lock. */
    private Stream<String> listed() throws IOException {
        list.seek(0);
        return new BufferedReader(new InputStreamReader(new FileInputStream(list.getFD()), StandardCharsets.US_ASCII))
                .lines()
                .filter(ResultFolder::isPortable);
    }

    private static InputException foreign(Path file) {
        return new InputException(
                SourcePosition.of(file),
                "Roadtest did not write this and will not overwrite it; move it, or choose another folder with --out");
    }
}
