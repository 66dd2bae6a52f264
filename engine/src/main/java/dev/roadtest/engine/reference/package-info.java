/** The reference drivers and safety distances of UN Regulation 157, and the RSS distances. */
@NullMarked
package dev.roadtest.engine.reference;

import org.jspecify.annotations.NullMarked;
