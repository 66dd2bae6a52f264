/**
 * How Roadtest's own simulators and reports plug into the engine. These types are public only because they cross
 * modules; they may change in any release.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.spi;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
