/** Measures a drive and judges it. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.engine.criteria;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
