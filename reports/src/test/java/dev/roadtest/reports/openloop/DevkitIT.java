package dev.roadtest.reports.openloop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.roadtest.api.ActorState;
import dev.roadtest.api.Pose;
import dev.roadtest.reports.Tools;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The official devkit loads the folder that our tests write, and finds in it what Roadtest does. */
class DevkitIT {
    @Test
    void bothReadTheSamePosesBoxesAndImages(@TempDir Path folder) throws Exception {
        Drive drive = NuScenes.read(MadeNuScenes.write(folder), name -> true)
                .get(0)
                .read()
                .get();
        JsonNode theirs = new JsonMapper()
                .readTree(Tools.run(
                        Tools.tool("nuscenes/bin/python"),
                        "src/test/python/read_nuscenes.py",
                        folder,
                        MadeNuScenes.PATCH_AHEAD,
                        MadeNuScenes.PATCH_LEFT));

        assertThat(theirs.get("frames")).hasSameSizeAs(drive.moments());
        for (int i = 0; i < drive.moments().size(); i++) {
            Pose ego = drive.moments().get(i).ego().pose();
            ActorState truck = drive.moments().get(i).others().get(0);
            double ahead = truck.actor().box().front();
            double heading = truck.pose().heading();
            double[] ours = {
                ego.x(),
                ego.y(),
                ego.heading(),
                truck.pose().x() + ahead * Math.cos(heading),
                truck.pose().y() + ahead * Math.sin(heading)
            };
            assertThat(theirs.get("frames")
                            .get(i)
                            .valueStream()
                            .mapToDouble(JsonNode::asDouble)
                            .toArray())
                    .containsExactly(ours, within(1e-9));
        }
        assertThat(theirs.at("/patch/0").asInt()).isGreaterThan(230);
        assertThat(theirs.at("/patch/1").asInt()).isLessThan(30);
    }
}
