package dev.roadtest.engine.sensors.camera;

import dev.roadtest.api.Camera;
import dev.roadtest.api.Image;
import dev.roadtest.api.Pose;
import java.nio.ByteBuffer;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;

/** One camera's rays, four to a pixel, each with the nearest thing that it has met. */
final class RayBuffer {
    static final int SAMPLES = 4;

    /** A rotated grid, which gives level and upright edges four steps of coverage. */
    private static final float[] RIGHT = {0.375f, 0.875f, 0.125f, 0.625f};

    private static final float[] DOWN = {0.125f, 0.375f, 0.625f, 0.875f};

    /** Metres in front of the camera at which a box's outline is cut off. */
    private static final double NEAR = 0.01;

    final Camera camera;

    /** Each ray's unit direction in the ego's frame. */
    final float[] x;

    final float[] y;
    final float[] z;

    /** Metres along each ray. */
    final float[] depth;

    final int[] colour;

    private final double focal;

    /** The camera's forward, left and up axes in the ego's frame. */
    private final double[][] axes;

    /** Pixels from {@code left} and {@code top} up to, but without, {@code right} and {@code bottom}. */
    record PixelWindow(int left, int top, int right, int bottom) {}

    RayBuffer(Camera camera) {
        this.camera = camera;
        focal = camera.width() / 2.0 / Math.tan(camera.fieldOfView() / 2);
        axes = axes(camera.mount());
        int rays = camera.width() * camera.height() * SAMPLES;
        x = new float[rays];
        y = new float[rays];
        z = new float[rays];
        depth = new float[rays];
        colour = new int[rays];
        for (int ray = 0; ray < rays; ray++) {
            int column = ray / SAMPLES % camera.width();
            int row = ray / SAMPLES / camera.width();
            double left = camera.width() / 2.0 - column - RIGHT[ray % SAMPLES];
            double up = camera.height() / 2.0 - row - DOWN[ray % SAMPLES];
            double scale = 1 / Math.sqrt(focal * focal + left * left + up * up);
            x[ray] = (float) (scale * (focal * axes[0][0] + left * axes[1][0] + up * axes[2][0]));
            y[ray] = (float) (scale * (focal * axes[0][1] + left * axes[1][1] + up * axes[2][1]));
            z[ray] = (float) (scale * (focal * axes[0][2] + left * axes[1][2] + up * axes[2][2]));
        }
    }

    /** The pixels that can show the convex hull of some points, which are given from the camera in the ego's axes. */
    PixelWindow window(double[][] points) {
        DoubleSummaryStatistics columns = new DoubleSummaryStatistics();
        DoubleSummaryStatistics rows = new DoubleSummaryStatistics();
        for (double[] point : points) {
            double ahead = dot(point, axes[0]);
            for (int i = 0; i < points.length && ahead > NEAR; i++) {
                double otherAhead = dot(points[i], axes[0]);
                double share = otherAhead < NEAR ? (ahead - NEAR) / (ahead - otherAhead) : 0;
                if (share > 0 || points[i] == point) {
                    double scale = focal / (ahead + share * (otherAhead - ahead));
                    double left = (1 - share) * dot(point, axes[1]) + share * dot(points[i], axes[1]);
                    double up = (1 - share) * dot(point, axes[2]) + share * dot(points[i], axes[2]);
                    columns.accept(camera.width() / 2.0 - scale * left);
                    rows.accept(camera.height() / 2.0 - scale * up);
                }
            }
        }
        return new PixelWindow(
                (int) Math.max(0, columns.getMin()),
                (int) Math.max(0, rows.getMin()),
                (int) Math.min(camera.width(), columns.getMax() + 1),
                (int) Math.min(camera.height(), rows.getMax() + 1));
    }

    /** Averages each pixel's rays, and adds triangular noise of a standard deviation in steps of 255. */
    Image toImage(double noise, SplittableRandom random) {
        byte[] rgb = new byte[3 * camera.width() * camera.height()];
        int gain = (int) Math.round(noise * Math.sqrt(6) * SAMPLES);
        for (int pixel = 0; pixel < rgb.length / 3; pixel++) {
            int redAndBlue = 0;
            int green = 0;
            for (int sample = 0; sample < SAMPLES; sample++) {
                int seen = colour[pixel * SAMPLES + sample];
                redAndBlue += seen & 0xFF00FF;
                green += seen & 0xFF00;
            }
            long bits = random.nextLong();
            rgb[3 * pixel] = level(redAndBlue >> 16, (int) bits, gain);
            rgb[3 * pixel + 1] = level(green >> 8, (int) (bits >> 16), gain);
            rgb[3 * pixel + 2] = level(redAndBlue & 0xFFFF, (int) (bits >> 32), gain);
        }
        return new Image(camera, ByteBuffer.wrap(rgb).asReadOnlyBuffer());
    }

    /** A channel's level from its sum over a pixel's rays, with noise from 16 random bits. */
    private static byte level(int sum, int bits, int gain) {
        int grain = (((bits & 255) - ((bits >> 8) & 255)) * gain) >> 8;
        return (byte) Math.max(0, Math.min(255, (sum + grain + SAMPLES / 2) / SAMPLES));
    }

    private static double[][] axes(Pose mount) {
        double ch = Math.cos(mount.heading());
        double sh = Math.sin(mount.heading());
        double cp = Math.cos(mount.pitch());
        double sp = Math.sin(mount.pitch());
        double cr = Math.cos(mount.roll());
        double sr = Math.sin(mount.roll());
        return new double[][] {
            {ch * cp, sh * cp, -sp},
            {ch * sp * sr - sh * cr, sh * sp * sr + ch * cr, cp * sr},
            {ch * sp * cr + sh * sr, sh * sp * cr - ch * sr, cp * cr}
        };
    }

    private static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }
}
