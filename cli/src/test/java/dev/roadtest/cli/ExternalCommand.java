package dev.roadtest.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** Runs another program to its end. */
record ExternalCommand(int code, String output) {
    static ExternalCommand run(Path folder, Map<String, String> environment, Object... command)
            throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(
                        Stream.of(command).map(Object::toString).toList())
                .directory(folder.toFile())
                .redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("MAVEN_"));
        builder.environment().put("ROADTEST_CACHE", "off");
        builder.environment().putAll(environment);
        Process process = builder.start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        return new ExternalCommand(process.waitFor(), output);
    }

    /** Its output, once it has ended with that code. */
    String expect(int wanted) {
        assertThat(code).as(output).isEqualTo(wanted);
        return output;
    }
}
