/** Exact bounds, and estimates with their confidence intervals. */
@NullMarked
package dev.roadtest.reports.statistics;

import org.jspecify.annotations.NullMarked;
