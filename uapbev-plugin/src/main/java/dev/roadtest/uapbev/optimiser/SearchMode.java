package dev.roadtest.uapbev.optimiser;

/**
 * Where one Gaussian of the search begins. Each mode moves towards its own elites, so two ways round an obstacle are never averaged.
 *
 * @param along the motion along the route that its speed set-points add to
 * @param mean the set-points that are tried first
 * @param spread each set-point's standard deviation
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record SearchMode(CubicSpline along, double[] mean, double[] spread) {}
