package dev.roadtest.engine.xosc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.roadtest.engine.xml.XmlReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ParameterConstraintsTest {
    /** The limit of speed depends on gap only by way of reach, and that of lane names gap without its $. */
    private static final String DECLARATIONS = """
        <OpenSCENARIO><ParameterDeclarations>
          <ParameterDeclaration name="speed" parameterType="double" value="1"><ConstraintGroup>
            <ValueConstraint rule="lessThan" value="${$reach + 1}"/></ConstraintGroup></ParameterDeclaration>
          <ParameterDeclaration name="reach" parameterType="double" value="${2 * $gap}"/>
          <ParameterDeclaration name="gap" parameterType="double" value="1"/>
          <ParameterDeclaration name="lane" parameterType="int" value="0"><ConstraintGroup>
            <ValueConstraint rule="notEqualTo" value="${gap}"/></ConstraintGroup></ParameterDeclaration>
          <ParameterDeclaration name="free" parameterType="double" value="0"/>
        </ParameterDeclarations></OpenSCENARIO>
        """;

    private final ParameterConstraints constraints = new ParameterConstraints(
            XmlReader.read(Path.of("a.xosc"), DECLARATIONS.getBytes(StandardCharsets.UTF_8), warning -> {}));

    @Test
    void aKeptAnswerServesOnlyForTheValuesThatLedToIt() {
        Random random = new Random(1);
        for (int i = 0; i < 500; i++) {
            int speed = random.nextInt(8);
            int gap = random.nextInt(4);
            int lane = random.nextInt(4);
            Map<String, String> values =
                    Map.of("speed", "" + speed, "gap", "" + gap, "lane", "" + lane, "free", "" + i);
            assertThat(constraints.allow(values)).as("%s", values).isEqualTo(speed < 2 * gap + 1 && lane != gap);
        }
    }

    @Test
    void anAssignedExpressionSeesAnyParameter() {
        assertThat(constraints.allow(Map.of("speed", "$free", "free", "2"))).isTrue();
        assertThat(constraints.allow(Map.of("speed", "$free", "free", "3"))).isFalse();
    }
}
