package dev.roadtest.reports;

import dev.roadtest.spi.CaseInfo;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.Collision;
import dev.roadtest.spi.Metric;
import dev.roadtest.spi.Verdict;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.commons.codec.digest.DigestUtils;

/** A made-up result, which passes with a gap of 2 m until it is told otherwise. */
public final class ResultBuilder {
    private final String id;
    private final Map<String, String> parameters = new LinkedHashMap<>();
    private final Map<Metric, Double> metrics = new EnumMap<>(Map.of(
            Metric.COLLISIONS,
            0.0,
            Metric.MIN_GAP,
            2.0,
            Metric.MIN_TTC,
            4.0,
            Metric.MAX_JERK,
            3.0,
            Metric.DURATION,
            8.0,
            Metric.COMPLETION,
            100.0));
    private final Map<String, Boolean> criteria = new TreeMap<>(Map.of("collision", true, "goal", true));
    private final Map<String, Double> margins = new TreeMap<>();
    private final List<Collision> collisions = new ArrayList<>();
    private final SortedMap<String, String> settings =
            new TreeMap<>(Map.of("planner", "mine", "simulator", "embedded", "step", "0.05", "mine.caution", "1"));
    private final SortedMap<String, String> inputs = new TreeMap<>(Map.of("road.xodr", DigestUtils.sha256Hex("road")));
    private CaseInfo.ParameterOrigin origin = CaseInfo.ParameterOrigin.ENUMERATED;
    private CaseResult.Fault fault;
    private final Map<String, String> unfired = new TreeMap<>();
    private List<String> actors = List.of();
    private String ending = "the end";
    private boolean skipped;
    private String message;

    private ResultBuilder(String id) {
        this.id = id;
    }

    /** Its file is the id up to any bracket or repeat number, and its tag is its first folder. */
    public static ResultBuilder of(String id) {
        return new ResultBuilder(id);
    }

    public ResultBuilder parameter(String name, Object value) {
        parameters.put(name, value.toString());
        return this;
    }

    /** NaN takes the metric away. */
    public ResultBuilder with(Metric metric, double value) {
        metrics.compute(metric, (key, old) -> Double.isNaN(value) ? null : value);
        return this;
    }

    public ResultBuilder failing(String criterion) {
        criteria.put(criterion, false);
        return this;
    }

    public ResultBuilder rule(String name, double margin) {
        criteria.put(Check.USER_PREFIX + name, margin >= 0);
        margins.put(Check.USER_PREFIX + name, margin);
        return this;
    }

    public ResultBuilder without(String criterion) {
        criteria.remove(criterion);
        return this;
    }

    /** A contact that by itself breaks no criterion. */
    public ResultBuilder touching(double speed) {
        return touching("Target", speed);
    }

    public ResultBuilder touching(String actor, double speed) {
        collisions.add(new Collision(
                actor,
                8,
                speed,
                false,
                Collision.Responsibility.EGO,
                Collision.Preventability.UNPREVENTABLE,
                9,
                "",
                Double.NaN));
        return with(Metric.COLLISIONS, 1).with(Metric.MIN_GAP, 0);
    }

    public ResultBuilder colliding(double speed) {
        return touching(speed).failing("collision");
    }

    public ResultBuilder colliding(String actor, double speed) {
        return touching(actor, speed).failing("collision");
    }

    /** It broke the criterion against that actor. */
    public ResultBuilder failing(String criterion, String actor) {
        actors = List.of("Ego", actor);
        return failing(criterion);
    }

    public ResultBuilder unfired(String event) {
        unfired.put(event, "its trigger never held");
        return this;
    }

    public ResultBuilder skipped() {
        skipped = true;
        return this;
    }

    public ResultBuilder saying(String text) {
        message = text;
        return this;
    }

    public ResultBuilder ending(String cause) {
        ending = cause;
        return this;
    }

    public ResultBuilder broken(CaseResult.Fault cause) {
        fault = cause;
        return this;
    }

    public ResultBuilder setting(String key, String value) {
        settings.put(key, value);
        return this;
    }

    public ResultBuilder road(String content) {
        inputs.put("road.xodr", DigestUtils.sha256Hex(content));
        return this;
    }

    public ResultBuilder random() {
        origin = CaseInfo.ParameterOrigin.RANDOM;
        return this;
    }

    public String id() {
        return id;
    }

    public CaseResult result() {
        String file = id.split("[\\[#]", 2)[0];
        CaseInfo info = new CaseInfo(
                id,
                file,
                Path.of("a.xosc"),
                parameters,
                0,
                1,
                origin,
                new TreeSet<>(Set.of(file.split("/", 2)[0])),
                "./roadtest run " + id);
        List<Check> checks = criteria.entrySet().stream()
                .map(one -> new Check(
                        one.getKey(),
                        one.getValue(),
                        "so it was",
                        actors,
                        8,
                        0,
                        0,
                        margins.getOrDefault(one.getKey(), 0.0),
                        ""))
                .toList();
        String failed = checks.stream()
                .filter(check -> !check.passed())
                .map(Check::name)
                .collect(Collectors.joining("\n"));
        Verdict verdict = fault != null
                ? Verdict.ERROR
                : skipped ? Verdict.SKIPPED : failed.isEmpty() ? Verdict.PASSED : Verdict.FAILED;
        return new CaseResult(
                info,
                verdict,
                fault,
                message != null ? message : fault != null ? "it broke" : skipped ? "nobody cut in" : failed,
                ending,
                checks,
                metrics,
                collisions,
                unfired,
                List.of(),
                new TreeMap<>(),
                settings,
                inputs,
                0.25);
    }
}
