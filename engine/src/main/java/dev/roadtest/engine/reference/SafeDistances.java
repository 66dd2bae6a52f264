package dev.roadtest.engine.reference;

/** Formulas for safe distances. Speeds are in m/s, the ego's first; distances are between bumpers, in metres. */
public final class SafeDistances {
    /** The RSS parameters, for a verdict to state. */
    public static final String RSS_PARAMETERS =
            "response 0.75 s, acceleration 3 m/s^2, both brakings 6 m/s^2, margin 0.3 m, lateral acceleration 1 m/s^2";

    private static final double RESPONSE = 0.75;
    private static final double[] TABLE_KMH = {7.2, 10, 20, 30, 40, 50, 60};
    private static final double[] LIGHT_GAPS = {1.0, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6};
    private static final double[] HEAVY_GAPS = {1.2, 1.4, 1.6, 1.8, 2.0, 2.2, 2.4};

    private SafeDistances() {}

    /** Paragraph 5.2.5.2: the seconds to collision above which a cut-in must not end in one. */
    public static double cutInLimit(double closingSpeed) {
        return closingSpeed / (2 * 6) + 0.35;
    }

    /** Paragraph 5.2.3.3. Its table ends at 60 km/h; above that the last time gap is kept. */
    public static double following(double speed, boolean heavy) {
        double[] gaps = heavy ? HEAVY_GAPS : LIGHT_GAPS;
        double kmh = Math.max(TABLE_KMH[0], speed * 3.6);
        int i = 0;
        while (i + 2 < gaps.length && kmh > TABLE_KMH[i + 1]) {
            i++;
        }
        double share = Math.min(1, (kmh - TABLE_KMH[i]) / (TABLE_KMH[i + 1] - TABLE_KMH[i]));
        return kmh / 3.6 * (gaps[i] + share * (gaps[i + 1] - gaps[i]));
    }

    public static double rssAhead(double speed, double leadSpeed) {
        double afterResponse = speed + 3 * RESPONSE;
        double travel = (speed + afterResponse) / 2 * RESPONSE + afterResponse * afterResponse / (2 * 6);
        return Math.max(0, travel - leadSpeed * Math.abs(leadSpeed) / (2 * 6));
    }

    /** Takes the other's speed towards the ego's side. */
    public static double rssAside(double approach) {
        double y = Math.max(0, approach);
        return 0.3 + (2 * y + RESPONSE) * RESPONSE / 2 + (y + RESPONSE) * (y + RESPONSE) / 2;
    }
}
