/** The logical expressions of conditions, by entity and by value. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.engine.storyboard.condition;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
