/** CARLA's wire protocol, in CARLA's own frame and units: msgpack-RPC calls and sensor streams. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.carla.wire;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
