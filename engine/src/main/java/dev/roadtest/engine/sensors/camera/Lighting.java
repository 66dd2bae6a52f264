package dev.roadtest.engine.sensors.camera;

import dev.roadtest.spi.Environment;

/** What an environment does to a picture: brightness, shading, sky, fog and sensor noise. */
final class Lighting {
    static final int ALL_FOG = 256;

    /** Metres beyond which the fog grows no thicker. */
    private static final int FOG_TABLE = 1024;

    /** Koschmieder's law: at the visual range, 5 % of the contrast is left. */
    private static final double EXTINCTION = -Math.log(0.05);

    /** The visual range in metres below which the whole sky has the fog's colour. */
    private static final double THICK_FOG = 50;

    private final Environment environment;
    private final double day;
    private final double direct;
    private final int horizon;
    private final int zenith;
    private final int[] fog = new int[FOG_TABLE + 1];

    Lighting(Environment environment) {
        this.environment = environment;
        day = Math.max(0, Math.min(1, (environment.sunElevation() + 0.1) / 0.4));
        double haze = EXTINCTION / Math.max(1, environment.visualRange()) + 0.004 * environment.precipitation();
        double overcast = Math.min(1, Math.max(environment.cloudCover(), 150 * haze));
        direct = environment.sunElevation() > 0 ? 0.55 * day * (1 - 0.9 * overcast) : 0;
        double sky = 0.12 + 0.88 * day;
        horizon = Rgb.scaled(Rgb.mixed(0xC8DCEE, 0xBEC1C4, (int) (256 * overcast)), sky);
        int veil = (int) (256 * Math.max(0, Math.min(1, 2 - environment.visualRange() / THICK_FOG)));
        zenith = Rgb.mixed(Rgb.scaled(Rgb.mixed(0x4F86D6, 0xA4A8AE, (int) (256 * overcast)), sky), horizon, veil);
        for (int metres = 0; metres <= FOG_TABLE; metres++) {
            fog[metres] = (int) Math.round(-256 * Math.expm1(-haze * metres));
        }
    }

    Environment environment() {
        return environment;
    }

    /** The brightness of a matt surface with this unit normal in the world frame; about 1 in full sun. */
    double on(double x, double y, double z) {
        double level = Math.cos(environment.sunElevation());
        double facing = x * level * Math.sin(environment.sunAzimuth())
                + y * level * Math.cos(environment.sunAzimuth())
                + z * Math.sin(environment.sunElevation());
        return (0.28 + 0.37 * day) * (0.9 + 0.1 * z) + direct * Math.max(0, facing);
    }

    boolean isDark() {
        return day < 0.5;
    }

    /** The sky's colour where the sine of the elevation is {@code up}. */
    int sky(float up) {
        return Rgb.mixed(horizon, zenith, Math.max(0, Math.min(256, (int) (600 * up))));
    }

    /** A colour as it looks from some metres away. */
    int through(int colour, float metres) {
        return fogged(colour, fogShare(metres));
    }

    /** How much of what is some metres away the fog replaces, from 0 to {@link #ALL_FOG}. */
    int fogShare(float metres) {
        return fog[(int) Math.min(metres + 0.5f, FOG_TABLE)];
    }

    int fogged(int colour, int share) {
        return share == 0 ? colour : Rgb.mixed(colour, horizon, share);
    }

    /** The standard deviation of a pixel's noise, in steps of 255. */
    double noise() {
        return 1 + 2 * (1 - day) + 3 * environment.precipitation();
    }
}
