package dev.roadtest.engine.xosc;

import dev.roadtest.engine.xosc.model.Document;
import dev.roadtest.spi.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A scenario with values for all its parameters.
 *
 * @param inputs the scenario file and the catalogs that it used
 * @param town the name that it gives in place of a road file that could not be found
 */
public record Scenario(
        Path file,
        Document.OpenScenario model,
        List<Path> inputs,
        Optional<Path> roadFile,
        Optional<String> town,
        List<Problem> warnings) {}
