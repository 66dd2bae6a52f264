/** The parts of a page that list cases: the table that sorts and filters, and the cards of groups. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.reports.listing;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
