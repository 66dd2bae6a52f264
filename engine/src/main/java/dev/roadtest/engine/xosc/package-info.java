/** Reads OpenSCENARIO XML: resolves parameters, expressions and catalogs, then binds the result to the model. */
@NullMarked
package dev.roadtest.engine.xosc;

import org.jspecify.annotations.NullMarked;
