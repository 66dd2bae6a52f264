/** Draws stored results: SVG that needs no script, and the replay page. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.reports.picture;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
