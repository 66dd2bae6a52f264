package dev.roadtest.api;

import static org.apiguardian.api.API.Status.STABLE;

import java.util.BitSet;
import org.apiguardian.api.API;

/**
 * A grid of the ground that a planner expects to be occupied.
 *
 * @param corner the outer corner of cell 0; columns run along its heading and rows to its left
 * @param cellSize m
 * @param lookAhead seconds from now to the instant that the grid predicts
 * @param cells bit {@code row * columns + column} is set where the cell is occupied
 */
@API(status = STABLE, since = "0.1")
public record Occupancy(Pose corner, double cellSize, int columns, int rows, double lookAhead, BitSet cells) {}
