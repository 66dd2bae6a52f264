/** Numbers, names and markup as people read them, with users' text kept as text. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.reports.text;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
