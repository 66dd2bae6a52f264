/** The weighted futures of what is tracked, and of what may be hidden. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.uapbev.prediction;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
