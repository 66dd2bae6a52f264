package dev.roadtest.reports.gate;

/** One case, or one repeat of it, in the baseline and in the run. */
record Pair(Sample before, Sample now) {
    /** A collision ends a case, so margins mean the same only where the same criteria were broken. */
    boolean compares(Margin margin) {
        return before.failed().equals(now.failed())
                && before.margins().containsKey(margin)
                && now.margins().containsKey(margin);
    }

    double before(Margin margin) {
        return before.margins().getOrDefault(margin, Double.NaN);
    }

    double now(Margin margin) {
        return now.margins().getOrDefault(margin, Double.NaN);
    }
}
