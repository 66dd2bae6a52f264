package dev.roadtest.uapbev.recording;

import java.util.List;

/** What one road user does, whatever the others do. */
interface RoadUserScript {
    /** {@code duration} is in seconds. */
    record ScriptedLaneChange(double time, int target, double duration) {}

    RoadUserType body();

    SpeedScript speeds();

    List<ScriptedLaneChange> laneChanges();

    /** The private actions that place it at the start, and say where it goes. */
    String placementXml();
}
