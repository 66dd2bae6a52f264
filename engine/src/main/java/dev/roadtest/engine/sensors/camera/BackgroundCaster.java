package dev.roadtest.engine.sensors.camera;

import dev.roadtest.api.Pose;

/**
 * Draws ground and sky for one camera in one light. The world is flat, so each ray's depth, its fog and the sky's colour
 * are the same wherever the ego is, and only the ground's material has to be looked up.
 */
final class BackgroundCaster {
    private final RayBuffer rays;
    private final float[] depth;

    /** The colour of each ray that meets no ground. */
    private final int[] sky;

    /** For each other ray, the row of the ground's palette that has its fog; negative for the sky. */
    private final short[] fog;

    private final int firstOnGround;

    /** Where each ray meets the ground, from the raster's origin. */
    private final float[] groundX;

    private final float[] groundY;

    BackgroundCaster(RayBuffer rays, Lighting light) {
        this.rays = rays;
        int count = rays.depth.length;
        depth = new float[count];
        sky = new int[count];
        fog = new short[count];
        groundX = new float[count];
        groundY = new float[count];
        float height = (float) Math.max(0, rays.camera.mount().z());
        int first = count;
        for (int ray = count - 1; ray >= 0; ray--) {
            if (rays.z[ray] < 0) {
                depth[ray] = -height / rays.z[ray];
                fog[ray] = (short) light.fogShare(depth[ray]);
                first = ray;
            } else {
                depth[ray] = Float.POSITIVE_INFINITY;
                fog[ray] = -1;
                sky[ray] = light.sky(rays.z[ray]);
            }
        }
        firstOnGround = first;
    }

    /** {@code eye} is the camera's place in the world, with the ego's heading. */
    void draw(Pose eye, GroundRaster ground) {
        System.arraycopy(depth, 0, rays.depth, 0, depth.length);
        System.arraycopy(sky, 0, rays.colour, 0, sky.length);
        float cos = (float) Math.cos(eye.heading());
        float sin = (float) Math.sin(eye.heading());
        project((float) (eye.x() - ground.originX()), cos, -sin, groundX);
        project((float) (eye.y() - ground.originY()), sin, cos, groundY);
        for (int ray = firstOnGround; ray < fog.length; ray++) {
            if (fog[ray] >= 0) {
                rays.colour[ray] = ground.colour(groundX[ray], groundY[ray], fog[ray]);
            }
        }
    }

    /** A loop of its own, which the compiler turns into vector code. */
    private void project(float origin, float byX, float byY, float[] into) {
        float[] x = rays.x;
        float[] y = rays.y;
        for (int ray = firstOnGround; ray < into.length; ray++) {
            into[ray] = origin + depth[ray] * (x[ray] * byX + y[ray] * byY);
        }
    }
}
