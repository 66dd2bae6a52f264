/**
 * The supported part of OpenSCENARIO XML, named as in the standard and in SI units. An element is the field of its name
 * with a small first letter, and is required unless it is nullable or a list. Whatever has no field is refused.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.engine.xosc.model;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
