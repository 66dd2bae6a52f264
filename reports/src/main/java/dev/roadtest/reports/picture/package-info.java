/** Draws stored traces as SVG that needs no script. */
@NullMarked
package dev.roadtest.reports.picture;

import org.jspecify.annotations.NullMarked;
