package dev.roadtest.engine.search;

import com.ctc.wstx.stax.WstxOutputFactory;
import dev.roadtest.support.AtomicFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes a standard distribution file that lists sets of parameter values. */
public final class DistributionWriter {

    private DistributionWriter() {}

    /** Points at the scenario by a relative path, and writes whole or not at all. */
    public static void write(Path file, Path scenario, String description, List<Map<String, String>> sets) {
        String reference = file.toAbsolutePath()
                .resolveSibling("")
                .normalize()
                .relativize(scenario)
                .toString()
                .replace('\\', '/');
        AtomicFiles.write(file, out -> {
            try {
                write(new WstxOutputFactory().createXMLStreamWriter(out, "UTF-8"), reference, description, sets);
            } catch (XMLStreamException e) {
                throw new IOException(e.getMessage(), e);
            }
        });
    }

    private static void write(XMLStreamWriter xml, String scenario, String description, List<Map<String, String>> sets)
            throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        indent(xml, 0).writeStartElement("OpenSCENARIO");
        indent(xml, 1).writeEmptyElement("FileHeader");
        xml.writeAttribute("revMajor", "1");
        xml.writeAttribute("revMinor", "2");
        xml.writeAttribute("date", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString());
        xml.writeAttribute("author", "Roadtest");
        xml.writeAttribute("description", description);
        indent(xml, 1).writeStartElement("ParameterValueDistribution");
        indent(xml, 2).writeEmptyElement("ScenarioFile");
        xml.writeAttribute("filepath", scenario);
        int depth = 2;
        for (String name :
                List.of("Deterministic", "DeterministicMultiParameterDistribution", "ValueSetDistribution")) {
            indent(xml, depth++).writeStartElement(name);
        }
        for (Map<String, String> set : sets) {
            indent(xml, depth).writeStartElement("ParameterValueSet");
            for (Map.Entry<String, String> value : set.entrySet()) {
                indent(xml, depth + 1).writeEmptyElement("ParameterAssignment");
                xml.writeAttribute("parameterRef", value.getKey());
                xml.writeAttribute("value", value.getValue());
            }
            indent(xml, depth).writeEndElement();
        }
        while (depth > 0) {
            indent(xml, --depth).writeEndElement();
        }
        indent(xml, 0).flush();
    }

    private static XMLStreamWriter indent(XMLStreamWriter xml, int depth) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
        return xml;
    }
}
