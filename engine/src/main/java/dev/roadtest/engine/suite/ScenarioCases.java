package dev.roadtest.engine.suite;

import dev.roadtest.engine.recording.DriveFinder;
import dev.roadtest.engine.recording.RecordedDrive;
import dev.roadtest.engine.xosc.ParameterVariations;
import dev.roadtest.spi.CaseInfo;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.InputProblem;
import dev.roadtest.spi.Settings;
import dev.roadtest.spi.SourcePosition;
import dev.roadtest.support.MessageText;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.codec.digest.DigestUtils;
import org.jspecify.annotations.Nullable;

/** The cases of one file. It keeps only their numbers, and makes each case when asked. */
public final class ScenarioCases {
    /** The seed of a scenario that serves as a recording, which must play the same for each of its cases. */
    static final long RECORDING_SEED = 0;

    private static final int MOST_RECORDINGS = 1000;

    /** What the cases of all of a suite's files have in common. */
    record SuiteContext(
            Path root,
            long seed,
            int sample,
            Set<String> runWide,
            BiFunction<Path, Map<String, String>, Function<String, String>> rerun,
            ScenarioInputs inputs) {}

    private final SuiteContext context;
    private final Path file;
    private final String name;
    private final Settings settings;
    private final SortedSet<String> tags;
    private final @Nullable ParameterVariations variations;
    private final Map<String, String> fixed;
    private final Function<String, String> rerun;
    private final List<InputProblem> problems;
    private final long drawSeed;
    private final int repeats;
    private long[] members = {0};

    /** Under {@code ego.each}, the drive of each member. */
    private final List<RecordedDrive> drives = new ArrayList<>();

    private boolean random;
    private long tried;
    private long leftOut;

    /** A file that could not be expanded has its problems, no variations, and one case. */
    ScenarioCases(
            SuiteContext context,
            Path file,
            Settings settings,
            @Nullable ParameterVariations variations,
            Map<String, String> parameters,
            List<InputProblem> problems) {
        this.context = context;
        this.file = file;
        this.settings = settings;
        this.variations = variations;
        this.problems = problems;
        Path relative = context.root.relativize(file);
        name = relative.toString().replace('\\', '/');
        SortedSet<String> all = new TreeSet<>(settings.get(RunSettings.TAGS));
        IntStream.range(0, relative.getNameCount() - 1)
                .forEach(i -> all.add(relative.getName(i).toString()));
        tags = Collections.unmodifiableSortedSet(all);
        fixed = new LinkedHashMap<>(parameters);
        fixed.keySet().retainAll(variations == null ? Set.of() : variations.declaredParameters());
        rerun = context.rerun.apply(file, fixed);
        repeats = variations == null ? 1 : settings.get(RunSettings.REPEATS);
        drawSeed = variations == null || context.sample > 0
                ? seedOf(name)
                : variations.ownSeed().orElse(seedOf(name));
        if (variations != null && variations.isDistributed()) {
            choose(variations);
        }
        if (variations != null && settings.get(RunSettings.EGO_EACH)) {
            findDrives(variations.scenarioFile());
        }
    }

    /** Its parameter space; empty for a plain scenario or a file that could not be read. */
    public Optional<ParameterVariations> variations() {
        return Optional.ofNullable(variations).filter(ParameterVariations::isDistributed);
    }

    public List<InputProblem> problems() {
        return problems;
    }

    /** How many assignments broke the scenario's constraints, in words; empty if none did. */
    public Optional<String> leftOut() {
        return leftOut == 0
                ? Optional.empty()
                : Optional.of(name + ": " + leftOut + " of " + tried
                        + " combinations break the scenario's constraints, and are left out");
    }

    /** The parameters that the user has given one value. */
    public Set<String> fixed() {
        return fixed.keySet();
    }

    /** The settings that were given for its cases, without those of the run as a whole. */
    public SortedMap<String, String> caseSettings() {
        SortedMap<String, String> own = new TreeMap<>(settings.given());
        own.keySet().removeAll(context.runWide);
        own.remove(RunSettings.REPEATS.key());
        return own;
    }

    /** A case with values of the caller's own; empty if they break the constraints. */
    public Optional<ConcreteCase> with(Map<String, String> chosen) {
        Map<String, String> values = new LinkedHashMap<>(chosen);
        values.putAll(fixed);
        return variations()
                .filter(space -> space.allows(values))
                .map(space -> make(values, "", 0, CaseInfo.ParameterOrigin.ENUMERATED, Optional.empty()));
    }

    int size() {
        return members.length * repeats;
    }

    String id(int index) {
        return id(values(members[index / repeats]), suffix(index));
    }

    public ConcreteCase get(int index) {
        return make(
                values(members[index / repeats]),
                suffix(index),
                index % repeats,
                random ? CaseInfo.ParameterOrigin.RANDOM : CaseInfo.ParameterOrigin.ENUMERATED,
                drives.isEmpty() ? Optional.empty() : Optional.of(drives.get(index / repeats)));
    }

    /** Draws may repeat each other, so they carry their number. */
    private String suffix(int index) {
        return (drives.isEmpty() ? "" : "[ego=" + drives.get(index / repeats).vehicle() + "]")
                + (variations != null && variations.isStochastic() ? "@" + (members[index / repeats] + 1) : "")
                + (repeats > 1 ? "#" + index % repeats : "");
    }

    private String id(Map<String, String> values, String suffix) {
        StringBuilder id = new StringBuilder(512).append(name);
        values.forEach((key, value) -> id.append(id.length() == name.length() ? '[' : ',')
                .append(key)
                .append('=')
                .append(value));
        return printable(id.append(values.isEmpty() ? "" : "]").append(suffix).toString());
    }

    /** Text as an id holds it. */
    static String printable(String text) {
        char[] letters = text.toCharArray();
        for (int i = 0; i < letters.length; i++) {
            letters[i] = letters[i] < ' ' || letters[i] == 0x7F ? ' ' : letters[i];
        }
        return new String(letters);
    }

    private ConcreteCase make(
            Map<String, String> values,
            String suffix,
            int repetition,
            CaseInfo.ParameterOrigin origin,
            Optional<RecordedDrive> recorded) {
        SortedSet<String> all = recorded.map(drive -> {
                    SortedSet<String> both = new TreeSet<>(tags);
                    both.addAll(drive.tags());
                    return both;
                })
                .orElse(tags);
        String id = id(values, suffix);
        OptionalDouble pinned = settings.get(RunSettings.CASE_SEED);
        long seed = pinned.isPresent() ? (long) pinned.getAsDouble() + repetition : seedOf(id);
        CaseInfo info = new CaseInfo(id, name, file, values, repetition, seed, origin, all, rerun.apply(id));
        return new ConcreteCase(
                info, variations == null ? file : variations.scenarioFile(), settings, recorded, problems);
    }

    private Map<String, String> values(long member) {
        Map<String, String> values =
                variations == null ? new LinkedHashMap<>() : variations.assignment(member, drawSeed);
        values.putAll(fixed);
        return values;
    }

    /** A sample of combinations is drawn without replacement, by a shuffle that stops once it has enough. */
    private void choose(ParameterVariations space) {
        int sample = context.sample;
        boolean shuffled = sample > 0 && !space.isStochastic();
        long available = sample > 0 && space.isStochastic() ? ParameterVariations.MAX_CASES : space.size();
        if ((sample > 0 ? sample : available) > ParameterVariations.MAX_CASES / repeats) {
            throw new InputException(
                    SourcePosition.of(file),
                    "more than the limit of " + ParameterVariations.MAX_CASES + " cases; draw some with --sample");
        }
        Random dice = new Random(drawSeed);
        Map<Long, Long> swapped = new HashMap<>();
        Set<UUID> distinct = new HashSet<>();
        LongStream.Builder chosen = LongStream.builder();
        for (int count = 0;
                tried < Math.min(available, ParameterVariations.MAX_CASES) && (sample == 0 || count < sample);
                tried++) {
            long member = tried;
            if (shuffled) {
                long other = tried + (dice.nextLong() >>> 1) % (available - tried);
                member = swapped.getOrDefault(other, other);
                swapped.put(other, swapped.getOrDefault(tried, tried));
            }
            Map<String, String> values = values(member);
            if (!space.allows(values)) {
                leftOut++;
            } else if (space.isStochastic()
                    || distinct.add(UUID.nameUUIDFromBytes(id(values, "").getBytes(StandardCharsets.UTF_8)))) {
                chosen.add(member);
                count++;
            }
        }
        members = chosen.build().sorted().toArray();
        random = space.isStochastic() || tried < available;
        if (members.length == 0) {
            throw new InputException(
                    SourcePosition.of(file), "no combination of values meets the scenario's constraints");
        }
    }

    /** Plays each member as it is written, and puts one member in its place for each vehicle that a planner can stand in for. */
    private void findDrives(Path scenario) {
        if (members.length > MOST_RECORDINGS) {
            throw new InputException(
                    SourcePosition.of(file),
                    "ego.each plays each combination to find its vehicles, and takes at most " + MOST_RECORDINGS
                            + "; draw some with --sample");
        }
        LongStream.Builder expanded = LongStream.builder();
        String wanted = settings.get(RunSettings.EGO);
        for (long member : members) {
            ScenarioInputs.LoadedScenario loaded = context.inputs.load(
                    scenario, values(member), PreparedCase.options(settings, RECORDING_SEED), town -> Optional.empty());
            DriveFinder.drives(
                            loaded.playback(),
                            loaded.roads(),
                            settings.get(RunSettings.STEP),
                            settings.get(RunSettings.TIME_LIMIT),
                            settings.get(RunSettings.EGO_MIN_TIME))
                    .stream()
                    .filter(drive -> wanted.isEmpty() || wanted.equals(drive.vehicle()))
                    .forEach(drive -> {
                        drives.add(drive);
                        expanded.add(member);
                    });
        }
        members = expanded.build().toArray();
        // The drives of one recording depend on each other, so they bound no failure rate.
        random = false;
        if (members.length == 0) {
            throw new InputException(
                    SourcePosition.of(file),
                    "ego.each finds no " + (wanted.isEmpty() ? "vehicle" : "vehicle named " + wanted)
                            + " that drives, and is there for ego.min-time, "
                            + MessageText.number(settings.get(RunSettings.EGO_MIN_TIME)) + " s");
        }
    }

    /** 53 bits, which every JSON reader keeps exactly. */
    private long seedOf(String id) {
        return ByteBuffer.wrap(DigestUtils.sha256(context.seed + ":" + id)).getLong() >>> 11;
    }
}
