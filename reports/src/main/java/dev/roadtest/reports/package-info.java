/** Writes a run's result folder: traces, the summary, JUnit XML, Allure results and pictures. */
@NullMarked
package dev.roadtest.reports;

import org.jspecify.annotations.NullMarked;
