package dev.roadtest.engine.xosc.model;

import jakarta.xml.bind.annotation.XmlAttribute;
import jakarta.xml.bind.annotation.XmlType;

/** Elements that hold one value or none. */
public final class Plain {
    private Plain() {}

    @XmlType
    public static final class Empty extends Node {}

    @XmlType
    public static final class Value extends Node {
        @XmlAttribute(required = true)
        public double value;
    }

    @XmlType
    public static final class Text extends Node {
        @XmlAttribute(required = true)
        public String value;
    }
}
