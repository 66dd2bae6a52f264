package dev.roadtest.reports.cause;

import dev.roadtest.reports.text.TextFormats;
import dev.roadtest.spi.CaseResult;
import dev.roadtest.spi.Check;
import dev.roadtest.spi.Collision;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Why a case did not pass, in words that cases of one kind share.
 *
 * @param title one line, with an ellipsis in place of each number
 */
public record CaseCause(CauseKind kind, String title) {
    private static final int LONGEST = 120;
    private static final Pattern NUMBER = Pattern.compile("(?:(?<!\\w)-)?\\d+(?:\\.\\d+)?(?:E-?\\d+)?");
    private static final Pattern PLACE = Pattern.compile("^(?:.*?: )?error: ");

    /** The most urgent first. */
    public enum CauseKind {
        FAILED,
        ERROR,
        KNOWN_FAILURE,
        SKIPPED
    }

    /**
     * Empty for a pass.
     *
     * @param known whether a baseline accepts the failure
     */
    public static Optional<CaseCause> of(CaseResult result, boolean known) {
        return switch (result.verdict()) {
            case PASSED -> Optional.empty();
            case FAILED ->
                Optional.of(new CaseCause(known ? CauseKind.KNOWN_FAILURE : CauseKind.FAILED, failure(result)));
            case ERROR -> Optional.of(new CaseCause(CauseKind.ERROR, error(result)));
            case SKIPPED -> Optional.of(new CaseCause(CauseKind.SKIPPED, skip(result)));
        };
    }

    /** Such as {@code Skipped: CutIn never fired}. No two causes have the same. */
    public String fullName() {
        return switch (kind) {
            case FAILED -> title;
            case ERROR -> "Error: " + title;
            case KNOWN_FAILURE -> "Known failure: " + title;
            case SKIPPED -> "Skipped: " + title;
        };
    }

    /** A collision explains what else its case broke. Otherwise the criterion that was broken first does. */
    static Optional<Check> decisive(CaseResult result) {
        return result.checks().stream()
                .filter(check -> !check.passed())
                .min(Comparator.comparing((Check check) -> !check.name().equals("collision"))
                        .thenComparingDouble(Check::time));
    }

    private static String failure(CaseResult result) {
        Check check = decisive(result).orElse(null);
        if (check == null) {
            return general(firstLine(result));
        }
        // A check's first actor is the ego.
        Optional<String> victim = check.actors().stream().skip(1).findFirst();
        return result.collisions().stream()
                .filter(hit -> check.name().equals("collision")
                        && victim.map(hit.actor()::equals).orElse(true))
                .findFirst()
                .map(CaseCause::collision)
                .orElseGet(() -> "Broke the criterion " + line(check.name())
                        + victim.map(actor -> " against " + general(actor)).orElse(""));
    }

    private static String collision(Collision hit) {
        String actor = general(hit.actor());
        if (hit.fromBehind()) {
            return "Hit from behind by " + actor;
        }
        if (hit.responsibility() == Collision.Responsibility.OTHER) {
            return "Collision with " + actor + ", not by the ego's fault";
        }
        return switch (hit.preventability()) {
            case PREVENTABLE -> "Preventable collision with " + actor;
            case UNPREVENTABLE -> "Unpreventable collision with " + actor;
            case UNKNOWN -> "Collision with " + actor;
        };
    }

    private static String error(CaseResult result) {
        CaseResult.Fault fault = result.fault();
        return general(PLACE.matcher(firstLine(result)).replaceFirst(""))
                + (fault == null ? "" : " (" + TextFormats.words(fault) + ")");
    }

    /** What follows a colon or a semicolon is the single case's detail. */
    private static String skip(CaseResult result) {
        return general(firstLine(result).replaceFirst("^tested nothing: ", "").split("[:;] ", 2)[0]);
    }

    private static String firstLine(CaseResult result) {
        return result.message().lines().findFirst().orElse(TextFormats.words(result.verdict()));
    }

    /** Recorded traffic numbers its vehicles, so names lose their numbers too. */
    private static String general(String text) {
        return line(NUMBER.matcher(text).replaceAll("…"));
    }

    private static String line(String text) {
        return TextFormats.cut(text.replaceAll("[\\p{Cc}\\p{Z}]", " ").strip(), LONGEST);
    }
}
