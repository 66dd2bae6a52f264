package dev.roadtest.benchmarks.risk;

import java.util.List;

/** A sweep, with the run for each of its values. */
record RiskCurve(RiskSweep sweep, List<RunOutcomes> runs) {}
