/** Compares planners or settings that ran the same cases with the same seeds. */
@NullMarked
package dev.roadtest.reports.compare;

import org.jspecify.annotations.NullMarked;
