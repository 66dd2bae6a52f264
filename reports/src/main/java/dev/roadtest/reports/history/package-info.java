/** The history of a suite over builds: its file, its page, and what Allure gets of it. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.reports.history;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
