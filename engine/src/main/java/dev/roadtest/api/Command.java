package dev.roadtest.api;

import static org.apiguardian.api.API.Status.STABLE;

import org.apiguardian.api.API;

/** A planner's answer. It holds until the next one. */
@API(status = STABLE, since = "0.1")
public sealed interface Command permits Trajectory, Control {}
