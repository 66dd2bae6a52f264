/**
 * Fits roads to lanelets, and writes them as OpenDRIVE.
 *
 * <p>Bounds of neighbours that lie up to 0.5 m apart become one edge. Neighbours that overlap, as the branches of a
 * fork do, become separate roads, because lanes of one road cannot overlap: 60 of 1,784 in the NGSIM clips. A road
 * ends square, so roads overlap a little where lanelets end askew. Lanelets keep their cuts inside an intersection,
 * so a connecting road can lead into another; the schema allows that, but the standard's text does not.
 */
@API(status = API.Status.INTERNAL)
@NullMarked
package dev.roadtest.engine.importer.opendrive;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
