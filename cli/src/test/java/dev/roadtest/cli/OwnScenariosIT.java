package dev.roadtest.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.roadtest.uapbev.recording.RandomScenarios;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The scenarios that we ship and those that we draw are valid by the schema of OpenSCENARIO 1.3, which mends that of 1.2 for lights. */
class OwnScenariosIT {
    @Test
    void areValid(@TempDir Path drawn) throws Exception {
        RandomScenarios.write(drawn, "schema", 0, 10);
        Validator validator = SchemaFactory.newDefaultInstance()
                .newSchema(Corpus.path("schema/OpenSCENARIO-1.3.0.xsd").toFile())
                .newValidator();
        for (Path folder : List.of(Path.of("../scenarios"), drawn)) {
            try (Stream<Path> files = Files.walk(folder)) {
                assertThat(files.filter(file -> file.toString().endsWith(".xosc")))
                        .isNotEmpty()
                        .allSatisfy(file -> assertThatCode(() -> validator.validate(new StreamSource(file.toFile())))
                                .doesNotThrowAnyException());
            }
        }
    }
}
