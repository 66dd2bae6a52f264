package dev.roadtest.uapbev.optimiser;

/** How the optimiser makes one number of a sample's possible collisions. */
public enum CollisionMeasure {
    /** The paper's cost: the squared MMD over pooled errors of the clearances in distance fields. */
    PAPER,
    /** For each obstacle, the MMD between its futures' intrusions and none at all. */
    MMD,
    /** For each obstacle, the conditional value at risk of those intrusions. */
    CVAR
}
