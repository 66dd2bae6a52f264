package dev.roadtest.uapbev.tracking;

/**
 * What has been seen of an obstacle.
 *
 * @param seenFor seconds since it was first seen
 * @param unseenFor seconds since it was last seen
 * @param evidence the log odds that it is there at all
 * @param recentSpeed its m/s over about the last second
 * @param meanSpeed its m/s over the last several seconds
 * @param hasMoved whether it ever clearly did
 */
public record TrackHistory(
        double seenFor, double unseenFor, double evidence, double recentSpeed, double meanSpeed, boolean hasMoved) {
    /** The log odds of a first sighting where things come into view, where they may come out of hiding, and in plain view. */
    public static final double EXPECTED = 3;

    public static final double PLAUSIBLE = -1;
    public static final double SUDDEN = -6.5;

    /** That of an object from an exact list. */
    public static final TrackHistory CERTAIN = new TrackHistory(10, 0, 20, 0, 0, false);

    /** Mean seconds for which a ghost lasts. Each that a track outlives adds 1 to its log odds. */
    private static final double GHOST_LIFE = 0.15;

    /** Seconds for which a track outlives its last sighting, at most. */
    private static final double MEMORY = 1.5;

    /** M/s from which it clearly moves: at once, and on average over some seconds. */
    private static final double MOVING = 3;

    private static final double CREEPING = 1;
    private static final double AVERAGED = 8;

    public static TrackHistory first(double evidence) {
        return new TrackHistory(0, 0, evidence, 0, 0, false);
    }

    /** Some seconds later, seen again at a speed in m/s. */
    public TrackHistory seen(double seconds, double speed) {
        double settled = seenFor > 1 ? Math.abs(speed) : 0;
        double mean = settled + (meanSpeed - settled) * Math.exp(-seconds / AVERAGED);
        return new TrackHistory(
                seenFor + seconds,
                0,
                Math.min(evidence + seconds / GHOST_LIFE, 20),
                settled + (recentSpeed - settled) * Math.exp(-seconds),
                mean,
                hasMoved || settled > MOVING || mean > CREEPING);
    }

    public TrackHistory missed(double seconds) {
        return new TrackHistory(seenFor + seconds, unseenFor + seconds, evidence, recentSpeed, meanSpeed, hasMoved);
    }

    /** A track that is likely a ghost is dropped at once, and another is remembered for no longer than it was seen. */
    public boolean isLost() {
        return unseenFor > (evidence < 0 ? 0 : Math.min(MEMORY, Math.max(0.3, seenFor - unseenFor)));
    }

    /** The probability that it is there. */
    public double existence() {
        return 1 / (1 + Math.exp(-evidence));
    }
}
