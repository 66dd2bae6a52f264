package dev.roadtest.uapbev.optimiser;

/** The batch kernels. A batch has one row for each quantity and one column for each sample. */
public interface Backend {
    /** Batches have a multiple of this many samples, so that any vector width divides them. */
    int BLOCK = 64;

    /** The Vector API where the JVM has its module, else plain Java. Both give the same numbers. */
    static Backend best() {
        return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
                ? new VectorBackend()
                : new PlainBackend();
    }

    String name();

    /** Sets {@code out} to {@code matrix * batch}. */
    void multiply(float[][] matrix, float[][] batch, float[][] out);

    /**
     * One constraint row's ADMM step: clips the value plus its multiplier to the bounds, keeps the excess as the new
     * multiplier, and sets {@code target} to the clipped value less that multiplier.
     */
    void clip(float[] value, float lower, float upper, float[] multiplier, float[] target);
}
