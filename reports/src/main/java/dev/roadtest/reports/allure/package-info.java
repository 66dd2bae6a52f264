/** Results in the files that Allure renders. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.reports.allure;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
