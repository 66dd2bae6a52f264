package dev.roadtest.reports;

import dev.roadtest.api.Actor;
import dev.roadtest.api.ActorState;
import dev.roadtest.api.Box;
import dev.roadtest.api.Camera;
import dev.roadtest.api.Control;
import dev.roadtest.api.Image;
import dev.roadtest.api.Occupancy;
import dev.roadtest.api.Pose;
import dev.roadtest.api.Setting;
import dev.roadtest.api.Trajectory;
import dev.roadtest.spi.CaseInfo;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.CaseStart;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.Collision;
import dev.roadtest.spi.Metric;
import dev.roadtest.spi.Reporter;
import dev.roadtest.spi.RoadView;
import dev.roadtest.spi.RouteSignal;
import dev.roadtest.spi.RunInfo;
import dev.roadtest.spi.Settings;
import dev.roadtest.spi.Tick;
import dev.roadtest.spi.Verdict;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Made-up drives and results, with values that tests can work out by hand. */
public final class SyntheticDrives {
    public static final String HOSTILE = "</script><img src=x onerror=alert(1)>\"'&]]>${x}\u0001 Straße/..\\CON";
    public static final double STEP = 0.05;
    public static final Actor EGO = car("Ego");

    /** Three lanes of 3.5 m along x from -50 to 2000 m, with a point every 2 m; the ego's is centred on y = 0. */
    public static final RoadView ROAD = new RoadView() {
        @Override
        public Optional<String> openDrive() {
            return Optional.empty();
        }

        @Override
        public List<LaneStrip> lanes(double minX, double minY, double maxX, double maxY) {
            if (minY > 5.25 || maxY < -5.25) {
                return List.of();
            }
            return List.of(
                    new LaneStrip("driving", edge(5.25, minX, maxX), edge(1.75, minX, maxX), "solid", "broken"),
                    new LaneStrip("driving", edge(1.75, minX, maxX), edge(-1.75, minX, maxX), "broken", "solid"),
                    new LaneStrip("shoulder", edge(-1.75, minX, maxX), edge(-5.25, minX, maxX), "solid", "none"));
        }

        private List<GroundPoint> edge(double y, double minX, double maxX) {
            return IntStream.rangeClosed(-25, 1000)
                    .mapToObj(i -> new GroundPoint(2 * i, y))
                    .filter(point -> point.x() >= minX && point.x() <= maxX)
                    .toList();
        }
    };

    private SyntheticDrives() {}

    public static Actor car(String name) {
        return new Actor(name, "car", Actor.Category.CAR, new Box(1.4, 0, 0.75, 5, 2, 1.5));
    }

    public static CaseInfo info(String file, Map<String, String> parameters) {
        String id = parameters.isEmpty() ? file : file + parameters.entrySet();
        return new CaseInfo(
                id,
                file,
                Path.of("suites", "a.xosc"),
                parameters,
                0,
                Long.MIN_VALUE + 1,
                CaseInfo.ParameterOrigin.ENUMERATED,
                new TreeSet<>(Set.of("cut-in")),
                "./roadtest run " + id);
    }

    public static CaseStart start(CaseInfo info, String other) {
        return new CaseStart(
                info, EGO, List.of(EGO, car(other)), ROAD, STEP, List.of(new CaseStart.PlannerChannel("cost", "m^2")));
    }

    /** The ego goes 20 m/s. The other starts 45 m ahead at 15 m/s and cuts in from 2 s to 5 s; they touch at 8 s. */
    public static Tick tick(int i, String other) {
        double time = i * STEP;
        double share = Math.min(1, Math.max(0, (time - 2) / 3));
        Pose ahead = Pose.of(45 + 15 * time, 1.75 * (1 + Math.cos(Math.PI * share)), -0.12 * Math.sin(Math.PI * share));
        boolean plans = i % 2 == 0;
        Trajectory plan = new Trajectory(IntStream.rangeClosed(0, 30)
                .mapToObj(k -> new Trajectory.Point(time + k * 0.1, 20 * time + 2 * k, 0, 0, 20, 0))
                .toList());
        BitSet cells = new BitSet();
        IntStream.range(2, 7).forEach(row -> cells.set(row * 40 + 10, row * 40 + 21));
        Occupancy predicted = new Occupancy(Pose.of(ahead.x() + 9, ahead.y() - 2.25, 0), 0.5, 40, 10, 1, cells);
        return new Tick(
                time,
                ActorState.moving(EGO, Pose.of(20 * time, 0, 0), 20),
                List.of(ActorState.moving(car(other), ahead, 15)),
                i == 0 ? null : new Control(-0.5, 0.25),
                plans ? plan : null,
                plans ? predicted : null,
                Math.max(0, 40 - 5 * time),
                time < 3 ? Double.NaN : Math.max(0, 8 - time),
                Double.NaN,
                0,
                plans ? 0.002 : Double.NaN,
                List.of(time * time),
                i == 40 ? List.of(other + " starts to cut in") : List.of(),
                List.of(),
                null);
    }

    /** The tick, with another control and with lights and signs. */
    public static Tick controlled(Tick tick, Control control, RouteSignal... signals) {
        return new Tick(
                tick.time(),
                tick.ego(),
                tick.others(),
                control,
                tick.plan(),
                tick.predicted(),
                tick.gap(),
                tick.ttc(),
                tick.headway(),
                tick.jerk(),
                tick.planningTime(),
                tick.channels(),
                tick.events(),
                tick.images(),
                tick.sensed(),
                tick.drawings(),
                tick.environment(),
                List.of(signals));
    }

    /** The tick, with a red image from a camera of that name. */
    public static Tick filmed(Tick tick, String camera) {
        ByteBuffer rgb = ByteBuffer.allocate(16 * 8 * 3);
        IntStream.range(0, 16 * 8).forEach(pixel -> rgb.put(3 * pixel, (byte) 200));
        Image image = new Image(new Camera(camera, Pose.of(0, 0, 0), 16, 8, 1), rgb);
        return new Tick(
                tick.time(),
                tick.ego(),
                tick.others(),
                tick.control(),
                tick.plan(),
                tick.predicted(),
                tick.gap(),
                tick.ttc(),
                tick.headway(),
                tick.jerk(),
                tick.planningTime(),
                tick.channels(),
                tick.events(),
                List.of(image),
                null);
    }

    public static CaseResult result(CaseInfo info, Verdict verdict, double minGap) {
        boolean failed = verdict == Verdict.FAILED;
        String message =
                failed ? "Ego hit Target at 8 s with 5 m/s" : verdict == Verdict.ERROR ? "the planner threw" : "";
        return new CaseResult(
                info,
                verdict,
                verdict == Verdict.ERROR ? CaseResult.Fault.PLANNER : null,
                message,
                "the stop trigger fired",
                List.of(
                        new Check(
                                "collision",
                                !failed,
                                failed ? message : "no collision",
                                List.of("Ego", "Target"),
                                failed ? 8 : Double.NaN,
                                Double.NaN,
                                Double.NaN,
                                Double.NaN,
                                ""),
                        new Check(
                                "min-gap",
                                minGap >= 0.5,
                                "the least gap was " + minGap + " m",
                                List.of("Ego"),
                                8,
                                minGap,
                                0.5,
                                minGap - 0.5,
                                "m")),
                Map.of(
                        Metric.COLLISIONS,
                        failed ? 1.0 : 0.0,
                        Metric.MIN_GAP,
                        minGap,
                        Metric.MIN_TTC,
                        Double.POSITIVE_INFINITY),
                failed
                        ? List.of(new Collision(
                                "Target",
                                8,
                                5,
                                false,
                                Collision.Responsibility.EGO,
                                Collision.Preventability.PREVENTABLE,
                                Double.NaN,
                                "",
                                Double.NaN))
                        : List.of(),
                Map.of("Brake", "its distance stayed above 3 m"),
                List.of("a warning"),
                new TreeMap<>(Map.of("backend", "cpu")),
                new TreeMap<>(Map.of("planner", "none", "simulator", "embedded")),
                new TreeMap<>(Map.of("a.xosc", "ab".repeat(32))),
                0.25);
    }

    /** Plays the drive up to the touch, and reports a result for it. */
    public static void report(Reporter reporter, CaseResult result, String other) {
        try (Reporter.TickListener listener = reporter.caseStarted(start(result.info(), other))) {
            IntStream.rangeClosed(0, 160).forEach(i -> listener.tick(filmed(tick(i, other), other)));
        }
        reporter.caseFinished(result);
    }

    public static RunInfo run(Path out, long cases, Map<String, String> given) {
        Settings settings = new Settings() {
            @Override
            public <T> T get(Setting<T> setting) {
                return setting.parse(given.getOrDefault(setting.key(), setting.defaultText()));
            }

            @Override
            public SortedMap<String, String> given() {
                return new TreeMap<>(given);
            }
        };
        return new RunInfo("0.1.0", out, 7, settings, cases, false, Optional.empty());
    }
}
