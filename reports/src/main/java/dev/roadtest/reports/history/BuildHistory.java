package dev.roadtest.reports.history;

import dev.roadtest.reports.store.Hashes;
import dev.roadtest.reports.store.RunSummary;
import dev.roadtest.spi.CaseInfo;
import dev.roadtest.spi.Verdict;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The latest builds of one suite, oldest first.
 *
 * @param cases by a hash of its id, which is much shorter, a letter for each build: the first of the case's verdict, or
 *     a hyphen where the build lacks the case
 */
record BuildHistory(List<BuildRecord> builds, SortedMap<String, String> cases) {
    static final int KEPT_BUILDS = 30;
    static final BuildHistory EMPTY = new BuildHistory(List.of(), new TreeMap<>());

    private static final String ABSENT = "-";

    /** A break and its fix are two changes. */
    private static final int FLAKY_CHANGES = 3;

    /** With one more build at its end, and without the oldest if there are too many. */
    BuildHistory with(RunSummary run, String revision, Instant time, String hash) {
        int dropped = Math.max(0, builds.size() + 1 - KEPT_BUILDS);
        List<BuildRecord> kept = new ArrayList<>(builds.subList(dropped, builds.size()));
        SortedMap<String, String> rows = new TreeMap<>();
        cases.forEach((key, row) -> rows.put(key, row.substring(dropped) + ABSENT));
        run.forEach(stored -> {
            String key = key(stored.id());
            rows.put(
                    key,
                    rows.getOrDefault(key, ABSENT.repeat(kept.size())).substring(0, kept.size())
                            + letter(stored.verdict()));
        });
        rows.values().removeIf(row -> row.matches(ABSENT + "+"));
        kept.add(BuildRecord.of(run, builds.isEmpty() ? 1 : latest().number() + 1, revision, time, hash));
        return new BuildHistory(kept, rows);
    }

    /** As it was when the run with that hash had been added, if it has been. */
    Optional<BuildHistory> until(String hash) {
        int count = builds.stream().map(BuildRecord::summary).toList().indexOf(hash) + 1;
        if (count == 0) {
            return Optional.empty();
        }
        SortedMap<String, String> rows = new TreeMap<>();
        cases.forEach((key, row) -> rows.put(key, row.substring(0, count)));
        return Optional.of(new BuildHistory(builds.subList(0, count), rows));
    }

    BuildRecord latest() {
        return builds.get(builds.size() - 1);
    }

    /** A case's verdict in each build. */
    List<Optional<Verdict>> verdicts(String id) {
        return cases.getOrDefault(key(id), ABSENT.repeat(builds.size()))
                .chars()
                .mapToObj(letter -> Stream.of(Verdict.values())
                        .filter(verdict -> letter(verdict) == letter)
                        .findFirst())
                .toList();
    }

    /** Why a case is flaky, if it is. A verdict that changed together with the scenario or a setting does not count. */
    Optional<String> flakiness(CaseInfo info) {
        List<Optional<Verdict>> verdicts = verdicts(info.id());
        if (verdicts.stream().flatMap(Optional::stream).distinct().count() < 2) {
            return Optional.empty();
        }
        Map<List<String>, Integer> firstOfRevision = new HashMap<>();
        int changes = 0;
        int previous = -1;
        for (int i = 0; i < builds.size(); i++) {
            BuildRecord build = builds.get(i);
            if (verdicts.get(i).isEmpty()) {
                continue;
            }
            String setup = build.setup(info.file());
            Integer first = firstOfRevision.putIfAbsent(List.of(build.revision(), setup), i);
            if (first != null
                    && !build.revision().isEmpty()
                    && !verdicts.get(first).equals(verdicts.get(i))) {
                return Optional.of("#" + builds.get(first).number() + " and #" + build.number()
                        + " built the same revision, and disagree");
            }
            if (previous >= 0
                    && builds.get(previous).setup(info.file()).equals(setup)
                    && !verdicts.get(previous).equals(verdicts.get(i))) {
                changes++;
            }
            previous = i;
        }
        return changes >= FLAKY_CHANGES ? Optional.of("its verdict changed " + changes + " times") : Optional.empty();
    }

    private static String key(String id) {
        return Hashes.name(id).substring(0, 16);
    }

    private static char letter(Verdict verdict) {
        return verdict.name().charAt(0);
    }
}
