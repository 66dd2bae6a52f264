package dev.roadtest.reports.gate;

import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.reports.store.StoredCase;
import dev.roadtest.reports.store.StoredRun;
import dev.roadtest.spi.Verdict;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Compares the cases of two stored runs by the gate's margins and usual tolerances. Unlike a gate it gives no verdict, so
 * it takes errors and shards, and compares margins whatever changed in the setup.
 */
public final class RunChanges {
    private final Baseline earlier;
    private final CasePairing pairing;
    private final SortedMap<String, FileSetup> setups = new TreeMap<>();

    /**
     * A margin that moved past its tolerance, or a lost event.
     *
     * @param name such as {@code gap}
     * @param text such as {@code gap 2.5 m → 1.1 m}
     * @param size in tolerances; positive for a change for the worse
     */
    public record MarginChange(String name, String text, double size) {}

    /** A setting or an input file that differs, and the files whose cases it affects. */
    public record SetupChange(String what, String before, String now, String where) {}

    public RunChanges(StoredRun before, RunSummary now) {
        earlier = new Baseline(
                new Baseline.BaselineProvenance(
                        BaselineFormat.VERSION, before.format(), before.version(), before.seed()),
                Baseline.GateRules.usual(),
                new TreeMap<>(),
                new TreeMap<>());
        pairing = new CasePairing(earlier, now.run(), now.folder());
    }

    /** All of the earlier run's cases come first. */
    public void addEarlier(StoredCase stored) {
        if (stored.verdict() != Verdict.ERROR) {
            earlier.setups()
                    .computeIfAbsent(stored.result().info().file(), file -> FileSetup.empty())
                    .add(stored.result());
            earlier.cases().put(stored.id(), GatedCase.of(stored, earlier.rules()));
        }
    }

    /** Whether a failure broke a criterion, or had a victim, that the earlier run's case did not. */
    public boolean failsAnew(StoredCase now) {
        GatedCase before = earlier.cases().get(now.id());
        GatedCase after = GatedCase.of(now, earlier.rules());
        return before == null
                || !before.failed().containsAll(after.failed())
                || !before.victims().containsAll(after.victims());
    }

    /** Takes each of the later run's cases, and returns its changes, the worst first. */
    public List<MarginChange> add(StoredCase now) {
        if (now.verdict() == Verdict.ERROR) {
            return List.of();
        }
        setups.computeIfAbsent(now.result().info().file(), file -> FileSetup.empty())
                .add(now.result());
        GatedCase before = earlier.cases().get(now.id());
        if (before == null || before.skipped() || now.verdict() == Verdict.SKIPPED) {
            return List.of();
        }
        CasePair pair = pairing.pair(before, GatedCase.of(now, earlier.rules()), now);
        List<MarginChange> changes = new ArrayList<>();
        for (SafetyMargin margin : SafetyMargin.in(List.of(pair))) {
            double worsening = pair.compares(margin) ? margin.worsening(pair.before(margin), pair.now(margin)) : 0;
            double allowed = margin.usualTolerance().at(pair.before(margin));
            if (Math.abs(worsening) > allowed) {
                String name = margin.equals(SafetyMargin.TTC) ? "TTC" : margin.words();
                changes.add(new MarginChange(
                        name,
                        name + " " + margin.show(pair.before(margin)) + " → " + margin.show(pair.now(margin)),
                        worsening / allowed));
            }
        }
        pair.lostEvents()
                .forEach(
                        event -> changes.add(new MarginChange("events", "the event " + event + " no longer fires", 1)));
        if (pair.now().passed()
                && !pair.before().victims().containsAll(pair.now().victims())) {
            changes.add(
                    new MarginChange("collisions", "a new collision, though the criteria allow it", Float.MAX_VALUE));
        }
        changes.sort(Comparator.comparingDouble(change -> -change.size()));
        return changes;
    }

    /** Called after the last case. */
    public List<SetupChange> setupChanges() {
        SetupChanges changes = new SetupChanges();
        setups.forEach((file, now) -> Optional.ofNullable(earlier.setups().get(file))
                .ifPresent(before -> changes.comparable(file, before, now)));
        return changes.findings().stream()
                .sorted(GateFinding.WORST_FIRST)
                .map(found -> new SetupChange(
                        found.detail().replace(SetupChanges.NOT_COMPARED, ""),
                        found.before(),
                        found.now(),
                        found.subject()))
                .toList();
    }

    /** What could not be compared, and why. Called after the last case. */
    public List<String> notes() {
        return pairing.notes().stream().map(GateFinding::detail).toList();
    }
}
