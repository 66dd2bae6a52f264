package dev.roadtest.reports.domain;

import dev.roadtest.api.Actor;
import dev.roadtest.reports.text.TextFormats;
import java.util.List;
import java.util.stream.Stream;

/** What an operating domain can be stated in: a quantity that is cut into ranges, or a set of classes. */
enum DomainDimension {
    SPEED("m/s"),
    /** To the nearest actor, in any direction. */
    GAP("m"),
    CURVATURE("1/m"),
    FRICTION(""),
    WEATHER(List.of("clear", "rain", "fog")),
    LIGHT(List.of("day", "night")),
    /** The kind of the nearest actor. */
    ACTOR(Stream.of(Actor.Category.values()).map(TextFormats::spell).toList());

    private final String unit;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> classes;

    DomainDimension(String unit) {
        this.unit = unit;
        classes = List.of();
    }

    DomainDimension(List<String> classes) {
        this.classes = classes;
        unit = "";
    }

    String key() {
        return TextFormats.spell(this);
    }

    String unit() {
        return unit;
    }

    /** Empty for a quantity. */
    List<String> classes() {
        return classes;
    }
}
