/** Writes a run's result folder: traces, the summary, JUnit XML, Allure results and pictures. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.reports;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
