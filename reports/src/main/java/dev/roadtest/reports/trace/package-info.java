/** Every tick of a case as an Arrow IPC stream. */
@NullMarked
package dev.roadtest.reports.trace;

import org.jspecify.annotations.NullMarked;
