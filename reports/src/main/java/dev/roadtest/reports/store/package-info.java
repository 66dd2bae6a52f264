/** The result folder, and what all reports share to read and write files and text. */
@NullMarked
package dev.roadtest.reports.store;

import org.jspecify.annotations.NullMarked;
