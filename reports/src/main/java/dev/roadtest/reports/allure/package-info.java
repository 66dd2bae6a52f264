/** Results in the files that Allure renders. */
@NullMarked
package dev.roadtest.reports.allure;

import org.jspecify.annotations.NullMarked;
