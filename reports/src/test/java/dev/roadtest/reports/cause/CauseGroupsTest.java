package dev.roadtest.reports.cause;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.roadtest.reports.ResultBuilder;
import dev.roadtest.reports.store.StoredCase;
import dev.roadtest.spi.CaseResult;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CauseGroupsTest {
    private final CauseGroups groups = new CauseGroups();

    @Test
    void aCollisionExplainsTheRestAndNumberedActorsAreOneCause() {
        add(ResultBuilder.of("a").colliding("Car12", 5).failing("min-gap"), false);
        add(ResultBuilder.of("b").colliding("Car7", 2), false);
        add(ResultBuilder.of("c").colliding("Car7", 9).failing("accel"), false);
        add(ResultBuilder.of("d").colliding("Cone", 1), false);
        add(ResultBuilder.of("e").colliding("Cone", 1), true);
        add(ResultBuilder.of("f").rule("r157", -3), false);
        add(ResultBuilder.of("g").rule("r157", -0.1), false);
        add(ResultBuilder.of("h"), false);

        assertThat(groups.sorted())
                .extracting(
                        group -> group.cause().fullName(),
                        CauseGroup::count,
                        group -> group.mildest().id(),
                        group -> group.worst().id())
                .containsExactly(
                        tuple("Unpreventable collision with Car…", 3L, "b", "c"),
                        tuple("Broke the criterion rules.r157", 2L, "g", "f"),
                        tuple("Unpreventable collision with Cone", 1L, "d", "d"),
                        tuple("Known failure: Unpreventable collision with Cone", 1L, "e", "e"));
    }

    @Test
    void errorsAndSkipsAreGroupedWithoutTheirPlacesAndFigures() {
        add(
                ResultBuilder.of("a")
                        .skipped()
                        .saying("tested nothing: CutIn never fired: waiting for 'Near' (Ego: 57.5 m)"),
                false);
        add(
                ResultBuilder.of("b")
                        .skipped()
                        .saying("tested nothing: CutIn never fired: waiting for 'Near' (Ego: 3 m)"),
                false);
        add(
                ResultBuilder.of("c")
                        .skipped()
                        .saying("tested nothing: Ego was off the road at 0.15 s, before the takeover"),
                false);
        add(ResultBuilder.of("d").broken(CaseResult.Fault.INPUT).saying("a.xosc:3:7: error: no lane -4"), false);
        add(ResultBuilder.of("e").broken(CaseResult.Fault.INPUT).saying("b/c.xosc:9:1: error: no lane 2\nmore"), false);

        assertThat(groups.sorted())
                .extracting(group -> group.cause().fullName(), CauseGroup::count)
                .containsExactly(
                        tuple("Error: no lane … (input)", 2L),
                        tuple("Skipped: CutIn never fired", 2L),
                        tuple("Skipped: Ego was off the road at … s, before the takeover", 1L));
    }

    @Test
    void endlessCausesAreCountedInBoundedMemory() {
        IntStream.range(0, 700)
                .forEach(i -> add(ResultBuilder.of("c" + i).colliding(Character.toString(0x4e00 + i), 1), false));

        assertThat(groups.sorted())
                .hasSize(501)
                .first()
                .extracting(group -> group.cause().title(), CauseGroup::count)
                .containsExactly("Other causes", 200L);
    }

    private void add(ResultBuilder made, boolean known) {
        groups.add(new StoredCase(made.result(), null), known);
    }
}
