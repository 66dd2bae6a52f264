package dev.roadtest.cli;

import dev.roadtest.support.YamlNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Runs the commands of a generated CI file as its service would, but for cloning and installing Roadtest. */
record CiPipeline(Path project, Path roadtest, Map<String, String> environment, boolean github) {
    Set<String> failedJobs() throws Exception {
        ExternalCommand.run(project, environment, "rm", "-rf", "shards", "target")
                .expect(0);
        Set<String> failed = new TreeSet<>();
        for (Map.Entry<String, YamlNode> job : jobs().entrySet()) {
            int shards = shards(job.getValue());
            for (int shard = 1; shard <= shards; shard++) {
                for (String command : commands(job.getValue())) {
                    if (run(command, shard, shards).code() != 0) {
                        failed.add(job.getKey());
                    }
                }
                if (github && shards > 1) {
                    Files.move(
                            project.resolve("target/roadtest"),
                            Files.createDirectories(project.resolve("shards")).resolve("shard-" + shard));
                }
            }
        }
        return failed;
    }

    private Map<String, YamlNode> jobs() {
        return github
                ? YamlNode.read(project.resolve(".github/workflows/roadtest.yml"))
                        .entries("jobs")
                : YamlNode.read(project.resolve(".gitlab-ci.yml")).entries();
    }

    private static int shards(YamlNode job) {
        if (!job.isMapping()) {
            return 0;
        }
        return job.find("strategy")
                .map(strategy -> strategy.get("matrix").list("shard").size())
                .or(() -> job.find("parallel").map(count -> count.whole(1)))
                .orElse(1);
    }

    private static List<String> commands(YamlNode job) {
        return Stream.concat(
                        job.list("script").stream(),
                        job.list("steps").stream().flatMap(step -> step.find("run").stream()))
                .map(YamlNode::text)
                .filter(command -> !command.startsWith("git clone") && !command.contains(" install "))
                .toList();
    }

    private ExternalCommand run(String command, int shard, int shards) throws Exception {
        Map<String, String> variables = new HashMap<>(environment);
        variables.put("CI_NODE_INDEX", Integer.toString(shard));
        variables.put("CI_NODE_TOTAL", Integer.toString(shards));
        variables.put("GITHUB_SHA", "a-commit");
        variables.put("CI_COMMIT_SHA", "a-commit");
        variables.put("GITHUB_STEP_SUMMARY", project.resolve("summary.md").toString());
        String script = command.replace("${{ matrix.shard }}", Integer.toString(shard))
                .replace("${{ strategy.job-total }}", Integer.toString(shards))
                .replace("/tmp/roadtest", "'" + roadtest + "'");
        return ExternalCommand.run(project, variables, "bash", "-eo", "pipefail", "-c", script);
    }
}
