/** Sorts the cases that did not pass into groups, which the console, the overview and Allure share. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.reports.cause;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
