package dev.roadtest.engine.criteria;

import dev.roadtest.api.Actor;
import dev.roadtest.api.Setting;
import dev.roadtest.engine.road.RoadNetwork;
import dev.roadtest.engine.settings.SettingValues;
import dev.roadtest.engine.storyboard.RunnerCriterion;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.Collision;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.Metric;
import dev.roadtest.spi.Settings;
import dev.roadtest.spi.SourcePosition;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Judges a measured drive by the criteria that its settings ask for. */
public final class Criteria {
    /** Whether a collision fails a case, and so ends it. */
    public static final Setting<String> COLLISION = Setting.choice(
            "criteria.collision", List.of("all", "preventable", "worse", "off"), "Which collisions fail a case.");

    static final Setting<Boolean> ON_ROAD =
            Setting.flag("criteria.on-road", true, "Whether the ego must stay on drivable lanes.");
    static final Setting<OptionalDouble> MIN_GAP =
            Setting.optionalNumber("criteria.min-gap", 0, 1000, "The least distance to any other body, in m.");
    static final Setting<OptionalDouble> MIN_TTC =
            Setting.optionalNumber("criteria.min-ttc", 0, 1000, "The least time to collision with a lead, in s.");
    static final Setting<OptionalDouble> MIN_HEADWAY =
            Setting.optionalNumber("criteria.min-headway", 0, 1000, "The least time gap to a lead, in s.");
    static final Setting<Boolean> COMFORT =
            Setting.flag("criteria.comfort", false, "Whether acceleration and jerk must keep to nuPlan's limits.");
    static final Setting<OptionalDouble> GOAL =
            Setting.optionalNumber("criteria.goal", 0.001, 1e7, "How far along its route the ego must get, in m.");
    static final Setting<OptionalDouble> MAX_DURATION = Setting.optionalNumber(
            "criteria.max-duration", 0, 1e6, "The longest time to the goal, or else to the case's end, in s.");
    static final Setting<List<String>> EVENTS =
            SettingValues.names("criteria.events", "The events that must fire: their names, or all.");
    static final Setting<List<String>> OVERTAKE =
            SettingValues.names("criteria.overtake", "The actors that the ego must end up ahead of.");

    static final Setting<Boolean> CUT_IN = Setting.flag(
            "criteria.cut-in", false, "Whether a cut-in that UN R157 says must be avoided may not end in a collision.");
    static final Setting<Boolean> FOLLOWING = Setting.flag(
            "criteria.following-distance", false, "Whether the ego must keep UN R157's following distance.");
    static final Setting<Boolean> RSS =
            Setting.flag("criteria.rss", false, "Whether the ego must keep the RSS distance.");

    /** Every criterion's setting. */
    public static final List<Setting<?>> SETTINGS = List.of(
            COLLISION,
            ON_ROAD,
            MIN_GAP,
            MIN_TTC,
            MIN_HEADWAY,
            COMFORT,
            GOAL,
            MAX_DURATION,
            EVENTS,
            OVERTAKE,
            CUT_IN,
            FOLLOWING,
            RSS);

    /** M/s by which two impacts may differ for being seen a tick apart. */
    private static final double IMPACT_SLACK = 0.5;

    private final Settings settings;
    private final String ego;
    private final Actor vehicle;

    /**
     * Takes the names that the scenario declares.
     *
     * @throws InputException if a criterion names an actor or an event that is not among them
     */
    public Criteria(Settings settings, Actor vehicle, Set<String> actors, Set<String> events, SourcePosition scenario) {
        this.settings = settings;
        this.vehicle = vehicle;
        ego = vehicle.name();
        requireKnown(OVERTAKE, actors, scenario);
        if (!allEvents()) {
            requireKnown(EVENTS, events, scenario);
        }
    }

    /** A finding with no figure. */
    public static Check fact(String name, boolean passed, String message, String ego, double time) {
        return new Check(name, passed, message, List.of(ego), time, Double.NaN, Double.NaN, Double.NaN, "");
    }

    /** Starts to follow a drive, by these criteria and those that the scenario holds. Takes the seconds a tick. */
    public Measurements measure(RoadNetwork roads, List<RunnerCriterion> own, double step) {
        Measurements drive = new Measurements(settings, (x, y) -> roads.isEmpty() || roads.isDrivable(x, y), step);
        if (settings.get(CUT_IN)) {
            drive.watchers().add(new CutInRule(ego));
        }
        if (settings.get(FOLLOWING)) {
            drive.watchers().add(DistanceRule.following(vehicle));
        }
        if (settings.get(RSS)) {
            drive.watchers().add(DistanceRule.rss(vehicle));
        }
        own.stream().distinct().forEach(criterion -> drive.watchers().add(new RunnerRule(criterion, roads, ego)));
        return drive;
    }

    /** Takes the drive, and the cause for each event that never fired. */
    public List<Check> judge(Measurements drive, Map<String, String> unfired) {
        List<Check> checks = new ArrayList<>();
        if (!settings.get(COLLISION).equals("off")) {
            checks.add(collision(drive.collisions()));
        }
        if (settings.get(ON_ROAD)) {
            double left = drive.leftRoadAt();
            boolean stayed = Double.isNaN(left);
            String message = stayed ? ego + " stayed on the road" : text("%s left the road at %.2f s", ego, left);
            checks.add(fact("on-road", stayed, message, ego, left));
        }
        settings.get(MIN_GAP).ifPresent(limit -> checks.add(bound(drive, "min-gap", Metric.MIN_GAP, "the gap", limit)));
        settings.get(MIN_TTC).ifPresent(limit -> checks.add(bound(drive, "min-ttc", Metric.MIN_TTC, "the TTC", limit)));
        settings.get(MIN_HEADWAY)
                .ifPresent(limit -> checks.add(bound(drive, "min-headway", Metric.MIN_HEADWAY, "the headway", limit)));
        if (settings.get(COMFORT)) {
            checks.add(bound(drive, "comfort-acceleration", Metric.MAX_ACCELERATION, "the acceleration", 2.40));
            checks.add(bound(drive, "comfort-braking", Metric.MAX_DECELERATION, "the deceleration", 4.05));
            checks.add(
                    bound(drive, "comfort-lateral", Metric.MAX_LATERAL_ACCELERATION, "the lateral acceleration", 4.89));
            checks.add(bound(drive, "comfort-jerk", Metric.MAX_JERK, "the jerk", 4.13));
        }
        settings.get(GOAL)
                .ifPresent(limit -> checks.add(Extreme.least()
                        .with(drive.progress(), drive.time(), "")
                        .check("goal", ego, "the progress", limit, "m")));
        settings.get(MAX_DURATION)
                .ifPresent(limit -> checks.add(Extreme.greatest()
                        .with(drive.duration(), drive.time(), "")
                        .check("max-duration", ego, "the duration", limit, "s")));
        for (String other : settings.get(OVERTAKE)) {
            double lead = drive.leadOver(other);
            checks.add(
                    Double.isNaN(lead)
                            ? fact("overtake", false, ego + " never came near " + other, ego, drive.time())
                            : Extreme.least()
                                    .with(lead, drive.time(), other)
                                    .check("overtake", ego, "the lead", 0, "m"));
        }
        if (!settings.get(EVENTS).isEmpty()) {
            String missing = unfired.entrySet().stream()
                    .filter(event -> allEvents() || settings.get(EVENTS).contains(event.getKey()))
                    .map(event -> event.getKey() + " never fired: " + event.getValue())
                    .collect(Collectors.joining("; "));
            boolean fired = missing.isEmpty();
            checks.add(fact("events", fired, fired ? "the required events fired" : missing, ego, drive.time()));
        }
        drive.watchers().forEach(watcher -> checks.add(watcher.judge(drive)));
        return checks;
    }

    private boolean allEvents() {
        return settings.get(EVENTS).equals(List.of("all"));
    }

    private void requireKnown(Setting<List<String>> setting, Set<String> known, SourcePosition scenario) {
        for (String name : settings.get(setting)) {
            if (!known.contains(name)) {
                throw new InputException(
                        scenario, setting.key() + " names " + name + ", but the scenario has " + new TreeSet<>(known));
            }
        }
    }

    private Check collision(List<Collision> collisions) {
        if (collisions.isEmpty()) {
            return new Check("collision", true, ego + " hit nothing", List.of(ego), Double.NaN, 0, 0, 0, "");
        }
        String rule = settings.get(COLLISION);
        List<Collision> counted =
                collisions.stream().filter(hit -> !excuses(rule, hit)).toList();
        Collision first = (counted.isEmpty() ? collisions : counted).get(0);
        String reference =
                switch (first.preventability()) {
                    case PREVENTABLE -> "; it was preventable, as the reference driver hits nothing";
                    case UNPREVENTABLE ->
                        text(
                                "; it was not preventable, as the reference driver collides too, at %.2f m/s",
                                first.referenceImpactSpeed());
                    case UNKNOWN -> "";
                };
        String message = text(
                "%s %s %s at %.2f s, at %.2f m/s%s; no %s is allowed",
                ego,
                first.fromBehind() ? "was hit from behind by" : "collided with",
                first.actor(),
                first.time(),
                first.impactSpeed(),
                reference,
                switch (rule) {
                    case "preventable" -> "preventable collision";
                    case "worse" -> "collision worse than the reference driver's";
                    default -> "collision";
                });
        int count = counted.size();
        return new Check(
                "collision", count == 0, message, List.of(ego, first.actor()), first.time(), count, 0, -count, "");
    }

    /** Whether a collision's verdict depends on what the reference driver does. */
    public static boolean needsReference(Settings settings) {
        return settings.get(COLLISION).matches("preventable|worse");
    }

    private static boolean excuses(String rule, Collision hit) {
        return hit.preventability() == Collision.Preventability.UNPREVENTABLE
                && (rule.equals("preventable")
                        || (rule.equals("worse") && hit.impactSpeed() <= hit.referenceImpactSpeed() + IMPACT_SLACK));
    }

    private Check bound(Measurements drive, String name, Metric metric, String quantity, double limit) {
        return drive.extreme(metric).check(name, ego, quantity, limit, metric.unit());
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
