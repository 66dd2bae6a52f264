/**
 * CARLA's wire protocol, in CARLA's own frame and units: msgpack-RPC calls and sensor streams.
 *
 * <p>The official clients 0.9.13 to 0.9.16 check these layouts. Our requests differ from theirs in two ways: they
 * always ask for an acknowledgement, and list a blueprint's attributes in another order.
 *
 * <p>0.10's layouts are from CARLA's development source, and only our test server has checked them. 1.0 moves to
 * Unreal Engine 5.8; its announcement has a new world setting and a corrected order of pitch and roll, and its
 * development source makes the steering linear again. We have not read its layouts.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.carla.wire;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
