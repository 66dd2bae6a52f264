package dev.roadtest.reports.diff;

import dev.roadtest.reports.cause.CauseGroups;
import dev.roadtest.reports.gate.RunChanges;
import dev.roadtest.reports.listing.CaseRow;
import dev.roadtest.reports.listing.CaseTable;
import dev.roadtest.reports.listing.GroupCards;
import dev.roadtest.reports.picture.ReplayPage;
import dev.roadtest.reports.store.ResultFolder;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.reports.store.StoredCase;
import dev.roadtest.reports.text.PageLink;
import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.spi.Metric;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Two stored runs, compared case by case. */
public final class RunDiff {
    static final String INDEX = "index.html";

    private static final List<CaseTable.FigureColumn> COLUMNS = List.of(
            new CaseTable.FigureColumn("gap-before", "Least gap before, m"),
            new CaseTable.FigureColumn("gap", "Least gap now, m"),
            new CaseTable.FigureColumn("score-before", "Score before"),
            new CaseTable.FigureColumn("score", "Score now"));

    final ComparedRun before;
    final ComparedRun now;
    final RunChanges changes;
    final CaseTable table = new CaseTable(COLUMNS);
    final Map<ChangeKind, Long> counts = new EnumMap<>(ChangeKind.class);
    private final Map<String, ChangeGroup> groups = new HashMap<>();

    /** Of each case that both runs drove, and not in the same way. */
    private final List<RankedCase> changed = new ArrayList<>();

    private final CauseGroups newFailures = new CauseGroups();
    private int paired;

    /** The cases that got worse in one way, with the worst of them. */
    record ChangeGroup(long count, CaseChange worst) {
        ChangeGroup plus(ChangeGroup other) {
            return new ChangeGroup(
                    count + other.count,
                    BinaryOperator.minBy(CaseChange.WORST_FIRST).apply(worst, other.worst));
        }
    }

    private record RankedCase(String id, ChangeKind kind, double size, String headline) {}

    /**
     * Reads both runs.
     *
     * @param chosen says by its id whether a case is compared
     * @throws InputException if a summary was altered
     */
    public RunDiff(RunSummary earlier, RunSummary later, Predicate<String> chosen) {
        earlier.requireUnaltered();
        later.requireUnaltered();
        before = new ComparedRun(earlier);
        now = new ComparedRun(later);
        changes = new RunChanges(earlier.run(), later);
        Map<String, EarlierCase> unpaired = new HashMap<>();
        before.read(chosen, stored -> {
            changes.addEarlier(stored);
            unpaired.put(stored.id(), new EarlierCase(stored.result()));
        });
        now.read(chosen, stored -> {
            EarlierCase twin = unpaired.remove(stored.id());
            paired += twin == null ? 0 : 1;
            CaseChange change = CaseChange.of(twin, stored, changes);
            add(change, twin, stored.result().metrics());
            if (change.kind() == ChangeKind.NEW_FAILURE) {
                newFailures.add(stored, false);
            }
        });
        if (!unpaired.isEmpty()) {
            earlier.forEach(stored -> Optional.ofNullable(unpaired.get(stored.id()))
                    .ifPresent(alone -> add(CaseChange.vanished(stored.result()), alone, Map.of())));
        }
    }

    private void add(CaseChange change, @Nullable EarlierCase twin, Map<Metric, Double> metrics) {
        counts.merge(change.kind(), 1L, Long::sum);
        if (change.kind().isWorse()) {
            groups.merge(change.group(), new ChangeGroup(1, change), ChangeGroup::plus);
        }
        if (change.kind().hasTwoDrives()) {
            changed.add(new RankedCase(change.info().id(), change.kind(), change.size(), change.headline()));
        }
        List<Double> figures = Stream.of(Metric.MIN_GAP, Metric.SCORE)
                .flatMap(metric -> Stream.of(
                        twin == null ? Double.NaN : twin.figure(metric), metrics.getOrDefault(metric, Double.NaN)))
                .toList();
        table.add(new CaseRow(change.info(), change.kind(), change.size(), change.group(), figures, change.message()));
    }

    /** Whether neither run has a chosen case. */
    public boolean isEmpty() {
        return counts.isEmpty();
    }

    boolean sharesCases() {
        return paired > 0;
    }

    /** Such as {@code new failure: 3, worse: 12, same: 300}. */
    public String tally() {
        return counts.entrySet().stream()
                .map(count -> TextFormats.words(count.getKey()) + ": " + count.getValue())
                .collect(Collectors.joining(", "));
    }

    /** What a reader must know to trust the comparison; whole only after {@link #write}. */
    public List<String> warnings() {
        Stream<String> unrelated = !sharesCases()
                ? Stream.of("the runs have no case in common; an id starts from the paths that its run named")
                : Stream.empty();
        return Stream.of(unrelated, before.warnings().stream(), now.warnings().stream(), changes.notes().stream())
                .flatMap(each -> each)
                .toList();
    }

    /** By kind, and the largest first. */
    List<ChangeGroup> groups() {
        return groups.values().stream()
                .sorted(Comparator.comparing(
                                (ChangeGroup group) -> group.worst().kind())
                        .thenComparingLong(group -> -group.count())
                        .thenComparing(group -> group.worst().group()))
                .toList();
    }

    /**
     * Writes the page and its replays, in place of an earlier diff's.
     *
     * @param prefix where in the folder; empty, or a folder in a result folder, with its slash
     * @param replays how many cases get one
     * @param wanted ids, with or without a repeat's number, that get one before any others
     */
    public DiffFiles write(ResultFolder folder, String prefix, int replays, List<String> wanted) {
        folder.requireFree(prefix + INDEX);
        delete(folder, prefix);
        changed.sort(Comparator.comparing(RankedCase::kind)
                .thenComparingDouble(one -> -one.size())
                .thenComparing(RankedCase::id));
        Map<String, RankedCase> byName = new HashMap<>();
        changed.forEach(one -> byName.put(one.id(), one));
        changed.forEach(one -> byName.putIfAbsent(StoredCase.withoutRepetition(one.id()), one));
        // The overview shows the mildest case of each cause, and links to its replay here.
        Stream<String> examples = Stream.concat(
                groups().stream()
                        .limit(GroupCards.MOST)
                        .map(group -> group.worst().info().id()),
                newFailures.sorted().stream()
                        .limit(GroupCards.MOST)
                        .map(group -> group.mildest().id()));
        Set<String> drawn = Stream.of(
                        examples.limit(replays / 2),
                        wanted.stream(),
                        changed.stream().map(RankedCase::id))
                .flatMap(names -> names)
                .flatMap(name -> Stream.ofNullable(byName.get(name)))
                .map(RankedCase::id)
                .distinct()
                .limit(replays)
                .collect(Collectors.toSet());

        Map<String, StoredCase> earlier = new HashMap<>();
        before.summary()
                .cases(stored -> drawn.contains(stored.id()))
                .forEach(stored -> earlier.put(stored.id(), stored));
        Map<String, PageLink> links = new HashMap<>();
        Map<String, String> findings = new HashMap<>();
        for (StoredCase stored : now.summary().cases(one -> drawn.contains(one.id()))) {
            now.trace(stored).ifPresent(trace -> {
                PairedReplay replay = PairedReplay.of(
                        Objects.requireNonNull(byName.get(stored.id())).headline(),
                        stored.result(),
                        trace,
                        Optional.ofNullable(earlier.get(stored.id())).flatMap(before::trace));
                folder.write(prefix + replay.link().target(), replay.page());
                links.put(stored.id(), replay.link());
                findings.put(stored.id(), replay.finding());
            });
        }
        Optional<PageLink> up =
                prefix.isEmpty() ? Optional.empty() : Optional.of(new PageLink("../" + INDEX, "← Overview"));
        Path page = folder.write(prefix + INDEX, new DiffPage(this, links, findings).render(up));
        return new DiffFiles(
                page,
                name -> Optional.ofNullable(byName.get(name))
                        .map(one -> links.getOrDefault(
                                one.id(), new PageLink(INDEX + CaseTable.addressOf(name), "In the diff")))
                        .orElse(new PageLink(INDEX, "The diff")));
    }

    /** Deletes what {@link #write} put there. */
    public static void delete(ResultFolder folder, String prefix) {
        folder.deleteAll(name -> name.equals(prefix + INDEX) || name.startsWith(prefix + ReplayPage.FOLDER));
    }

    /**
     * What was written.
     *
     * @param links gives the best place, from the page's folder, for a case's id with or without a repeat's number
     */
    public record DiffFiles(Path page, Function<String, PageLink> links) {}
}
