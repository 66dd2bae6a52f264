package dev.roadtest.engine.xml;

import com.ctc.wstx.stax.WstxInputFactory;
import dev.roadtest.spi.AtomicFiles;
import dev.roadtest.spi.InputException;
import dev.roadtest.spi.SourcePosition;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** The one way in for XML. It follows byte-order marks and declared encodings, and refuses a DOCTYPE. */
public final class XmlReader {
    private static final long MAX_BYTES = 32L << 20;
    private static final int MAX_DEPTH = 100;

    private XmlReader() {}

    public static XmlElement read(Path file) {
        return read(file, bytes(file));
    }

    /** Reads a document, and blames its faults on that name. */
    public static XmlElement read(Path name, byte[] bytes) {
        XMLInputFactory factory = new WstxInputFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty("com.ctc.wstx.lazyParsing", false);
        factory.setProperty("com.ctc.wstx.maxElementDepth", MAX_DEPTH);
        try {
            // Editors that save as UTF-16 leave the declaration as it was, so the byte-order mark wins.
            XMLStreamReader reader = isUtf16(bytes)
                    ? factory.createXMLStreamReader(new StringReader(new String(bytes, StandardCharsets.UTF_16)))
                    : factory.createXMLStreamReader(new ByteArrayInputStream(bytes));
            while (reader.next() != XMLStreamConstants.START_ELEMENT) {
                if (reader.getEventType() == XMLStreamConstants.DTD) {
                    throw new InputException(position(name, reader.getLocation()), "a DOCTYPE is not allowed");
                }
            }
            XmlElement root = element(name, reader);
            while (reader.hasNext()) {
                reader.next();
            }
            return root;
        } catch (XMLStreamException e) {
            String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            throw new InputException(position(name, e.getLocation()), "not well-formed XML: " + cause);
        }
    }

    /** Whether the bytes start with a UTF-16 byte-order mark. */
    public static boolean isUtf16(byte[] bytes) {
        return bytes.length > 1 && ((bytes[0] == -1 && bytes[1] == -2) || (bytes[0] == -2 && bytes[1] == -1));
    }

    /** A file's content, up to the limit on size. */
    public static byte[] bytes(Path file) {
        try {
            if (Files.size(file) > MAX_BYTES) {
                throw new InputException(SourcePosition.of(file), "larger than the limit of 32 MiB");
            }
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new InputException(SourcePosition.of(file), "cannot read it: " + AtomicFiles.cause(e));
        }
    }

    private static XmlElement element(Path file, XMLStreamReader reader) throws XMLStreamException {
        SourcePosition position = position(file, reader.getLocation());
        String name = reader.getLocalName();
        Map<String, String> attributes = new LinkedHashMap<>();
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            if (reader.getAttributeName(i).getNamespaceURI().isEmpty()) {
                attributes.put(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
            }
        }
        List<XmlElement> children = new ArrayList<>();
        while (reader.next() != XMLStreamConstants.END_ELEMENT) {
            if (reader.isStartElement()) {
                children.add(element(file, reader));
            }
        }
        return new XmlElement(name, attributes, children, position);
    }

    private static SourcePosition position(Path file, @Nullable Location at) {
        return at == null
                ? SourcePosition.of(file)
                : new SourcePosition(file, at.getLineNumber(), at.getColumnNumber());
    }
}
