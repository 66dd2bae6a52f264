/** Draws stored results: SVG that needs no script, and the replay page. */
@NullMarked
package dev.roadtest.reports.picture;

import org.jspecify.annotations.NullMarked;
