/** The actions that move entities over time. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.engine.storyboard.action;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
