package dev.roadtest.reports.openloop;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.roadtest.reports.statistics.Estimate;
import dev.roadtest.reports.statistics.Ratio;
import dev.roadtest.reports.store.ResultFolder;
import dev.roadtest.reports.text.Figures;
import dev.roadtest.reports.text.Markup;
import dev.roadtest.spi.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.Stream;

/** An open-loop evaluation's figures. Intervals are over the drives, because one drive's plans are much alike. */
public final class OpenLoopReport {
    private static final String FILE = "open-loop.json";
    private static final int FORMAT = 1;

    private final String planner;
    private final SortedMap<String, String> settings;
    private final SortedMap<String, Ride.Score> drives;
    private final List<Ride.Score> scored;

    OpenLoopReport(String planner, SortedMap<String, String> settings, SortedMap<String, Ride.Score> drives) {
        this.planner = planner;
        this.settings = settings;
        this.drives = drives;
        scored = drives.values().stream().filter(score -> score.plans() > 0).toList();
        if (scored.isEmpty()) {
            throw new InputException("no drive has a frame with 1 s before it and 3 s without a collision after it");
        }
    }

    public String markdown() {
        List<List<String>> table = new ArrayList<>(List.of(List.of("Open loop: " + planner, "Value (95 % interval)")));
        Stream.of(Figure.values())
                .forEach(figure ->
                        table.add(List.of(figure.heading(), estimate(figure).words())));
        StringBuilder out = new StringBuilder(Markup.markdownTable(table));
        out.append('\n')
                .append(Figures.count(
                        scored.stream().mapToInt(Ride.Score::plans).sum(), "plan"))
                .append(" in ")
                .append(Figures.count(scored.size(), "drive"))
                .append(". Left out: ")
                .append(Figures.count(
                        drives.values().stream().mapToInt(Ride.Score::leftOut).sum(), "frame"))
                .append(" after which the recording itself collides, and ")
                .append(Figures.count((long) drives.size() - scored.size(), "drive"))
                .append(" with no other frame.\n");
        warnings()
                .forEach(warning -> out.append("\n**Warning:** ")
                        .append(Markup.markdownCell(warning))
                        .append('\n'));
        return out.toString();
    }

    /** Writes the figures, and each drive's, as JSON into a folder. Returns the file. */
    public Path write(Path out) {
        ObjectNode json =
                JsonNodeFactory.instance.objectNode().put("format", FORMAT).put("planner", planner);
        settings.forEach(json.putObject("settings")::put);
        warnings().forEach(json.putArray("warnings")::add);
        Stream.of(Figure.values()).forEach(figure -> estimate(figure).putInto(json.putObject(figure.key())));
        ArrayNode list = json.putArray("drives");
        drives.forEach((name, score) -> {
            ObjectNode drive = list.addObject()
                    .put("name", name)
                    .put("plans", score.plans())
                    .put("leftOut", score.leftOut());
            if (score.plans() > 0) {
                Stream.of(Figure.values())
                        .forEach(figure -> drive.put(figure.key(), Ratio.of(List.of(score.ratio(figure)))));
            }
        });
        try (ResultFolder folder = ResultFolder.open(out)) {
            return folder.write(FILE, json.toPrettyString() + "\n");
        }
    }

    private List<String> warnings() {
        return scored.stream()
                .flatMap(score -> score.warnings().stream())
                .distinct()
                .toList();
    }

    private Estimate estimate(Figure figure) {
        Estimate estimate = Estimate.ofRatio(
                scored.stream().map(score -> score.ratio(figure)).toList());
        if (figure == Figure.JERK || figure == Figure.DISPLACEMENT) {
            return estimate.within(0, Double.POSITIVE_INFINITY);
        }
        // Student's interval has no width without a collision. The share of drives that could have one bounds it then.
        return estimate.value() > 0
                ? estimate.within(0, 100)
                : Estimate.ofShare(Collections.nCopies(scored.size(), new Ratio(0, 1)))
                        .times(100);
    }
}
