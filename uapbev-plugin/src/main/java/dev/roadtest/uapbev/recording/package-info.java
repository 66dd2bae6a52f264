/** Makes random scenarios, and records them as training data for camera networks. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.uapbev.recording;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
