package dev.roadtest.uapbev;

import java.util.List;

/**
 * A solver's answer.
 *
 * @param states one for now and one for each step
 * @param mmd the squared maximum mean discrepancy between its collision cost and none
 * @param residual by how much it breaks its constraints, the longitudinal barrier among them
 */
record Plan(List<State> states, double cost, double mmd, double residual) {}
