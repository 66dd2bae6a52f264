package dev.roadtest.uapbev;

import java.util.List;

/**
 * A solver's answer.
 *
 * @param states one for now and one for each step
 * @param mmd the squared maximum mean discrepancy between its collision cost and none
 * @param residual metres by which it breaks the longitudinal barrier
 */
record Plan(List<State> states, double cost, double mmd, double residual) {}
