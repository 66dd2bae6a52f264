/** Reads OpenSCENARIO XML: resolves parameters, expressions and catalogs, then binds the result to the model. */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.engine.xosc;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
