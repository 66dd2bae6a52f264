/** An operating domain, and which of its cells and pairs the traces show to have been driven. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.reports.domain;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
