package dev.roadtest.api;

import static org.apiguardian.api.API.Status.STABLE;

import java.nio.ByteBuffer;
import org.apiguardian.api.API;

/**
 * One camera frame.
 *
 * @param rgb three bytes a pixel, red first, in rows from the top left
 */
@API(status = STABLE, since = "0.1")
public record Image(Camera camera, ByteBuffer rgb) {}
