package dev.roadtest.engine.loop;

import dev.roadtest.api.Pose;
import dev.roadtest.engine.criteria.ConflictTracker;
import dev.roadtest.engine.criteria.Criteria;
import dev.roadtest.engine.criteria.DriveMeasurements;
import dev.roadtest.engine.recording.RecordedDrive;
import dev.roadtest.engine.storyboard.Playback;
import dev.roadtest.engine.storyboard.ScenarioOutlook;
import dev.roadtest.engine.storyboard.flow.Reachability;
import dev.roadtest.engine.storyboard.world.Entity;
import dev.roadtest.engine.suite.PreparedCase;
import dev.roadtest.spi.CaseEndings;
import dev.roadtest.spi.Tick;
import dev.roadtest.support.MessageText;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a case is over. A stop trigger ends it, but not in the seconds before a planner's crash. Without one that can fire,
 * it goes on while a conflict is open or a goal not reached, and ends once nothing more can happen.
 */
final class EndingRule {
    /** The most seconds that it goes on past its stop trigger. */
    private static final double PAST_STOP = 10;

    /** The least seconds that a planner drives, unless the scenario says otherwise. */
    private static final double LEAST_DRIVE = 10;

    /** Seconds between two looks ahead. */
    private static final double INTERVAL = 0.5;

    /** Seconds for which all must be quiet: after the stories, while a trigger still waits, and while a manoeuvre does. */
    private static final double QUIET = 2;

    private static final double QUIET_WAITING = 5;
    private static final double QUIET_MANOEUVRE = 20;

    /** The m/s from which the ego moves, and by which a steady speed may vary. */
    private static final double MOVING = 0.1;

    private static final double STEADY = 1;

    /** Metres within which the ego has reached a destination. */
    private static final double ARRIVED = 10;

    /**
     * How a case ended.
     *
     * @param missedGoal why the ego should have got further; empty if it need not
     * @param cutShort why the case was not over; empty if it was
     */
    record CaseEnding(String cause, Optional<String> missedGoal, Optional<String> cutShort) {
        static CaseEnding of(String cause) {
            return new CaseEnding(cause, Optional.empty(), Optional.empty());
        }
    }

    private final Playback playback;
    private final ScenarioOutlook outlook;
    private final Entity ego;
    private final Criteria criteria;
    private final Optional<RecordedDrive> recorded;
    private final DriveMeasurements measurements;
    private final double limit;
    private final double step;
    private @Nullable Pose reached;
    private double stoppedAt = Double.NaN;
    private double lastLook = Double.NEGATIVE_INFINITY;
    private double lastBusy;
    private double speedWhenBusy;
    private boolean droveOn;

    /** Takes the time limit and the step, in seconds. */
    EndingRule(
            PreparedCase prepared, ScenarioOutlook outlook, DriveMeasurements measurements, double limit, double step) {
        playback = prepared.playback();
        ego = playback.entity(prepared.ego().actor().name());
        criteria = prepared.criteria();
        recorded = prepared.recorded();
        this.outlook = outlook;
        this.measurements = measurements;
        this.limit = limit;
        this.step = step;
    }

    /**
     * Asked after each tick.
     *
     * @param driven s for which a planner has driven; infinite where none is to
     */
    Optional<CaseEnding> after(Tick tick, double driven) {
        double time = tick.time();
        ego.destination()
                .filter(place -> Math.hypot(
                                place.x() - tick.ego().centerX(),
                                place.y() - tick.ego().centerY())
                        <= ARRIVED)
                .ifPresent(place -> reached = place);
        boolean atLimit = time >= limit - step / 2;
        if (criteria.hasCrashed(measurements)) {
            return Optional.of(CaseEnding.of(CaseEndings.COLLISION));
        }
        if (recorded.isPresent()) {
            return isPastRecording(recorded.get(), tick)
                    ? Optional.of(CaseEnding.of(CaseEndings.RECORDING_OVER))
                    : Optional.empty();
        }
        if (playback.exit().isPresent()) {
            return playback.ending().map(CaseEnding::of);
        }
        if (playback.isStopped()) {
            stoppedAt = Double.isNaN(stoppedAt) ? time : stoppedAt;
            return Double.isFinite(driven)
                            && !atLimit
                            && time < stoppedAt + PAST_STOP
                            && criteria.collisionsCount()
                            && measurements.conflicts().isImminent()
                    ? Optional.empty()
                    : playback.ending()
                            .map(cause -> CaseEnding.of(
                                    time > stoppedAt
                                            ? cause + ", at " + MessageText.number(stoppedAt) + " s"
                                                    + CaseEndings.PAST_STOP_TRIGGER
                                            : cause));
        }
        if (criteria.hasGivenUp(measurements)) {
            return Optional.of(CaseEnding.of("the ego made no progress"));
        }
        if (atLimit) {
            return Optional.of(atLimit(tick));
        }
        boolean complete = playback.ending().isPresent();
        if (time < lastLook + INTERVAL - step / 2 && (droveOn || !complete)) {
            return Optional.empty();
        }
        lastLook = time;
        return isOver(tick, driven, complete)
                ? Optional.of(CaseEnding.of(playback.ending().orElse(CaseEndings.SETTLED)))
                : Optional.empty();
    }

    /** An ego that is quicker than the recorded driver drives on, for as long as the map does. */
    private boolean isPastRecording(RecordedDrive driver, Tick tick) {
        return tick.time() >= driver.end() - step / 2
                || (measurements.distance() > driver.distance() && measurements.isPastRouteEnd());
    }

    private boolean isOver(Tick tick, double driven, boolean complete) {
        boolean moving = Math.abs(tick.ego().speed()) > MOVING;
        boolean busy = isScenarioBusy(moving) || isEgoBusy(tick, moving, complete);
        boolean first = complete && !droveOn;
        droveOn |= complete;
        if (busy) {
            lastBusy = tick.time();
            speedWhenBusy = tick.ego().speed();
            return false;
        }
        double quiet = complete ? QUIET : outlook.missesManoeuvre() ? QUIET_MANOEUVRE : QUIET_WAITING;
        return (driven >= LEAST_DRIVE || driven == 0) && (first || tick.time() >= lastBusy + quiet);
    }

    private boolean isScenarioBusy(boolean moving) {
        Reachability stop = outlook.ofStopTrigger();
        if (stop == Reachability.PENDING || awaitsGoal(stop) || criteria.awaitsGoal(measurements)) {
            return true;
        }
        Reachability stories = outlook.ofStories();
        return stories == Reachability.PENDING || (stories == Reachability.GOAL && moving);
    }

    /** Where the scenario puts nothing before the ego, the road itself is the test, for as long as there is any. */
    private boolean isEgoBusy(Tick tick, boolean moving, boolean complete) {
        ConflictTracker conflicts = measurements.conflicts();
        boolean waiting = outlook.missesManoeuvre();
        boolean roadIsTheTest = playback.isEndless() || (!complete && !waiting && !conflicts.anyMet());
        return (moving && roadIsTheTest)
                || (!complete && Math.abs(tick.ego().speed() - speedWhenBusy) > STEADY)
                || measurements.isNeedlesslySlow()
                || conflicts.isOpen(waiting);
    }

    /** Whether the file wants the ego somewhere: to fire its stop trigger, to succeed, or by an AcquirePositionAction. */
    private boolean awaitsGoal(Reachability stop) {
        return stop == Reachability.GOAL || playback.canSucceed() || awaitsDestination();
    }

    private boolean awaitsDestination() {
        return ego.destination().filter(place -> !place.equals(reached)).isPresent();
    }

    private CaseEnding atLimit(Tick tick) {
        String cause = "limits.time, " + MessageText.number(limit) + " s";
        String waits = "the scenario had not ended after " + cause + "; it waits for ";
        String speed = ", and " + ego.name() + " drives at "
                + MessageText.number(tick.ego().speed()) + " m/s";
        Reachability stop = outlook.ofStopTrigger();
        if (stop == Reachability.GOAL || (stop != Reachability.PENDING && awaitsDestination())) {
            return new CaseEnding(
                    cause,
                    Optional.of(waits
                            + (stop == Reachability.GOAL ? playback.awaited() : "the ego to reach its destination")
                            + speed),
                    Optional.empty());
        }
        ConflictTracker conflicts = measurements.conflicts();
        if (conflicts.isImminent()) {
            return new CaseEnding(
                    cause, Optional.empty(), Optional.of(cause + ", ended the case in the midst of a conflict"));
        }
        return new CaseEnding(
                cause,
                Optional.empty(),
                stop == Reachability.PENDING && !conflicts.anyMet()
                        ? Optional.of(waits + playback.awaited())
                        : Optional.empty());
    }
}
