package dev.roadtest.uapbev.optimiser;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vectors that all vector kernels use, with a sample in each lane. Each kernel does its plain twin's arithmetic in the
 * same order, so both give the same bits.
 *
 * <p>No method of a kernel takes or returns a vector, and each is kept short: the JIT soon stops inlining, and each vector then
 * becomes an object. Values are copied out of tables lane by lane, as Java 17's gather was hardly faster.
 */
final class VectorLanes {
    static final VectorSpecies<Float> F =
            FloatVector.SPECIES_PREFERRED.length() > 16 ? FloatVector.SPECIES_512 : FloatVector.SPECIES_PREFERRED;

    /** The number of lanes. */
    static final int L = F.length();

    private VectorLanes() {}

    static boolean worthwhile() {
        return L >= 4;
    }
}
