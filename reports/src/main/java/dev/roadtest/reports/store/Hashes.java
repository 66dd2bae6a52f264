package dev.roadtest.reports.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.codec.digest.DigestUtils;

/** SHA-256, for checking files and for naming them. */
public final class Hashes {
    private Hashes() {}

    /** 32 hex digits that stand for any text in a file name or an id. Each part counts on its own. */
    public static String name(String... parts) {
        return DigestUtils.sha256Hex(String.join("\0", parts)).substring(0, 32);
    }

    /** A file's hash in lower-case hex. */
    public static String sha256(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return DigestUtils.sha256Hex(in);
        }
    }
}
