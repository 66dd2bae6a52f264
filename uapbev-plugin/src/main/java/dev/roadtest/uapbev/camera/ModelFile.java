package dev.roadtest.uapbev.camera;

import dev.roadtest.spi.*;
import dev.roadtest.spi.BrokenException;
import dev.roadtest.spi.InputException;
import dev.roadtest.support.AtomicFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * An ONNX file's content.
 *
 * @param name for messages
 * @param digest the first 16 hexadecimal digits of its SHA-256
 */
record ModelFile(String name, String digest, ByteBuffer bytes) {
    private static final String DEFAULT = "bev-2.onnx";

    /** The earlier networks by their digests. They stay for the calibrations that were made with them. */
    private static final Map<String, String> EARLIER = Map.of("d7d98631f6cd7d4e", "bev.onnx");

    private static final Map<String, ModelFile> SHIPPED = new ConcurrentHashMap<>();
    private static final Map<String, ModelFile> READ = new ConcurrentHashMap<>();

    /** The shipped network with a digest, or else the default one. */
    static ModelFile shipped(String digest) {
        return SHIPPED.computeIfAbsent(EARLIER.getOrDefault(digest, DEFAULT), resource -> {
            try (InputStream in = Objects.requireNonNull(ModelFile.class.getResourceAsStream(resource), resource)) {
                return of("the shipped network", in.readAllBytes());
            } catch (IOException e) {
                throw new BrokenException("cannot read the network " + resource, e);
            }
        });
    }

    /** A user's file. It is read again only when it has changed. */
    static ModelFile at(String path) {
        try {
            Path file = Path.of(path);
            String version = path + " " + Files.getLastModifiedTime(file) + " " + Files.size(file);
            ModelFile known = READ.get(version);
            if (known == null) {
                known = of(path, Files.readAllBytes(file));
                READ.put(version, known);
            }
            return known;
        } catch (IOException e) {
            throw new InputException(
                    path + ": cannot read " + CameraSettings.MODEL.key() + ": " + AtomicFiles.cause(e));
        }
    }

    private static ModelFile of(String name, byte[] bytes) {
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(bytes);
            return new ModelFile(name, HexFormat.of().formatHex(hash, 0, 8), ByteBuffer.wrap(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
