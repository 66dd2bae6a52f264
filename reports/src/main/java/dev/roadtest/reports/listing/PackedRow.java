package dev.roadtest.reports.listing;

import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.spi.CaseInfo;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/** A row of the table in little memory: the texts that cases have in common are shared. */
final class PackedRow {
    /** Stands in a shared text for what differs from case to case. */
    private static final String GAP = "\0";

    private static final Pattern NUMBER = Pattern.compile("\\d+(?:\\.\\d+)?");

    @SuppressWarnings("EnumOrdinal")
    static final Comparator<PackedRow> ORDER = Comparator.comparingInt((PackedRow row) -> row.status.ordinal())
            .thenComparingDouble(row -> -row.severity)
            .thenComparing(row -> row.id);

    final String id;
    final ScenarioColumns scenario;
    final Enum<?> status;
    final String group;
    final String[] values;
    final float[] figures;

    /** What follows the parameters in the id; the whole id after a {@link #GAP} if it is not made of them. */
    final String suffix;

    /** The message and the command, each with gaps. */
    final String message;

    final String rerun;

    /** Those of the message, with spaces between them. */
    final String numbers;

    private final float severity;

    /** A file, with the names of the parameters that its cases assign. */
    record ScenarioColumns(String file, List<String> parameters) {}

    /** Takes functions that give the one copy of a text, and of a file's columns. */
    PackedRow(CaseRow row, UnaryOperator<String> shared, UnaryOperator<ScenarioColumns> sharedColumns) {
        CaseInfo info = row.info();
        id = info.id();
        scenario = sharedColumns.apply(
                new ScenarioColumns(info.file(), List.copyOf(info.parameters().keySet())));
        status = row.status();
        severity = (float) row.severity();
        group = shared.apply(row.group());
        values = info.parameters().values().stream().map(shared).toArray(String[]::new);
        figures = new float[row.figures().size()];
        for (int i = 0; i < figures.length; i++) {
            figures[i] = row.figures().get(i).floatValue();
        }
        String plain = TextFormats.withoutParameters(info);
        boolean regular = plain.startsWith(info.file()) && (values.length == 0 || !plain.equals(id));
        suffix = shared.apply(regular ? plain.substring(info.file().length()) : GAP + id);
        StringJoiner found = new StringJoiner(" ");
        message = shared.apply(NUMBER.matcher(row.message().replace(GAP, " ")).replaceAll(number -> {
            found.add(number.group());
            return GAP;
        }));
        numbers = found.length() == 0 ? "" : found.toString();
        String command = info.rerun().replace(GAP, " ");
        int at = command.lastIndexOf(id);
        rerun = shared.apply(at < 0 ? command : command.substring(0, at) + GAP + command.substring(at + id.length()));
    }
}
