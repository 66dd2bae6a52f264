package dev.roadtest.engine.road;

import dev.roadtest.engine.xml.XmlElement;
import java.util.List;

/** A quantity that is a cubic of s piece by piece, and 0 before the first piece. */
final class Cubics {
    private record Piece(double start, double a, double b, double c, double d) {}

    private final Steps<Piece> pieces;

    /** Takes the attribute that gives each piece's start, which counts from {@code origin}. */
    Cubics(List<XmlElement> elements, String startName, double origin) {
        pieces = Steps.of(
                elements,
                e -> origin + e.number(startName),
                e -> new Piece(
                        origin + e.number(startName), e.number("a"), e.number("b"), e.number("c"), e.number("d")),
                new Piece(0, 0, 0, 0, 0));
    }

    double at(double s) {
        Piece piece = pieces.at(s);
        double u = s - piece.start;
        return piece.a + u * (piece.b + u * (piece.c + u * piece.d));
    }

    double slope(double s) {
        Piece piece = pieces.at(s);
        double u = s - piece.start;
        return piece.b + u * (2 * piece.c + 3 * u * piece.d);
    }
}
