/** The reference drivers and safety distances of UN Regulation 157, and the RSS distances. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.engine.reference;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
