/** Makes random scenarios, and records them as training data for camera networks. */
@NullMarked
package dev.roadtest.uapbev.recording;

import org.jspecify.annotations.NullMarked;
