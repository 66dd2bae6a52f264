package dev.roadtest.engine.road;

import dev.roadtest.engine.xml.XmlElement;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A quantity that is a cubic of s piece by piece, and 0 before the first piece. */
final class Cubics {
    private record Piece(double start, double a, double b, double c, double d) {}

    private final NavigableMap<Double, Piece> pieces = new TreeMap<>();

    Cubics(List<XmlElement> elements, String startName) {
        for (XmlElement e : elements) {
            double start = e.number(startName);
            pieces.put(start, new Piece(start, e.number("a"), e.number("b"), e.number("c"), e.number("d")));
        }
    }

    double at(double s) {
        Map.Entry<Double, Piece> entry = pieces.floorEntry(s);
        if (entry == null) {
            return 0;
        }
        Piece piece = entry.getValue();
        double u = s - piece.start;
        return piece.a + u * (piece.b + u * (piece.c + u * piece.d));
    }
}
