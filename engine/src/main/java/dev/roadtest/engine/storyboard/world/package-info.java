/** What a storyboard acts on: entities, their places on the roads, distances, values and signals. */
@NullMarked
package dev.roadtest.engine.storyboard.world;

import org.jspecify.annotations.NullMarked;
