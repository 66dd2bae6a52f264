/** What a storyboard acts on: entities, their places on the roads, distances, values and signals. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.engine.storyboard.world;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
