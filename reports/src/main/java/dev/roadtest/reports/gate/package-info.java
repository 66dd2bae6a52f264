/** Baselines, and the regression gate that compares a run with one. */
@NullMarked
package dev.roadtest.reports.gate;

import org.jspecify.annotations.NullMarked;
