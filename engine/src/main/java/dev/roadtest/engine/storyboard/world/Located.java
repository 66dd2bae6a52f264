package dev.roadtest.engine.storyboard.world;

import dev.roadtest.api.Box;
import dev.roadtest.api.Pose;
import org.jspecify.annotations.Nullable;

/** Something that distances can be measured to: an entity or a position. */
public interface Located {
    Pose pose();

    /** Its lane coordinates; null if it lies beside no road. */
    @Nullable
    RoadPoint point();

    Box box();
}
