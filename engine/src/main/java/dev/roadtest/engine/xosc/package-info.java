/**
 * Reads OpenSCENARIO XML: resolves parameters, expressions and catalogs, then binds the result to the model.
 *
 * <p>Only a fault that can change the drive is an error:
 *
 * <ul>
 *   <li>One in a controller always warns. One in a parameter, variable or catalog entry warns unless it is used, and
 *       only {@code check} reads unused entries. A broken constraint is an error if the value is assigned or comes
 *       from other parameters.
 *   <li>A value that does not fit its parameter's type is taken as written, and is an error only where it does not
 *       fit.
 *   <li>A missing attribute that can mean one thing warns, unless an unknown one stands beside it, which may be the
 *       same one misspelt.
 *   <li>A path that does not exist warns if an end of it does, in the scenario's folder or up to three above.
 * </ul>
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.engine.xosc;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
