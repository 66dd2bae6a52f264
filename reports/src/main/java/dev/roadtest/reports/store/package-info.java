/** The result folder: which files are Roadtest's, the journal of a run under way, the summary and JUnit XML. */
@NullMarked
package dev.roadtest.reports.store;

import org.jspecify.annotations.NullMarked;
