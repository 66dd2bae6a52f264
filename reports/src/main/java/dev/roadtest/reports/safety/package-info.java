/** The safety case: users' claims, judged by stored evidence, as a page and in the Goal Structuring Notation. */
@NullMarked
package dev.roadtest.reports.safety;

import org.jspecify.annotations.NullMarked;
