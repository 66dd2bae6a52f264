package dev.roadtest.uapbev.optimiser;

/** A stage that rates each constraint elite apart from the others, with one thread's scratch space. */
interface EliteKernel {
    /** Rates a range of places. It begins at a multiple of every vector width, and a vector may run on past its end. */
    void run(SampleBatch batch, int from, int to);
}
