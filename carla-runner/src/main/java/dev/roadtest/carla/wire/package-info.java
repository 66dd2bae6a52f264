/** CARLA's wire protocol, in CARLA's own frame and units: msgpack-RPC calls and sensor streams. */
@NullMarked
package dev.roadtest.carla.wire;

import org.jspecify.annotations.NullMarked;
