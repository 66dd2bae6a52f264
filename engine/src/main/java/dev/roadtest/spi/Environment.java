package dev.roadtest.spi;

/**
 * Light and weather.
 *
 * @param sunAzimuth rad, clockwise from north (the y axis)
 * @param sunElevation rad above the horizon
 * @param cloudCover 0 to 1
 * @param visualRange m, infinite without fog
 * @param precipitation 0 to 1
 * @param wetness of the road, 0 to 1
 * @param windSpeed m/s
 * @param friction the road's friction scale, 1 when dry
 */
public record Environment(
        double sunAzimuth,
        double sunElevation,
        double cloudCover,
        double visualRange,
        double precipitation,
        double wetness,
        double windSpeed,
        double friction) {
    /** What holds until a scenario says otherwise. */
    public static final Environment CLEAR_NOON = new Environment(Math.PI, 1.0, 0, Double.POSITIVE_INFINITY, 0, 0, 0, 1);
}
