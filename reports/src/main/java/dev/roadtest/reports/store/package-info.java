/** The result folder and its summary: what a run stores, and how it is read back. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.reports.store;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
