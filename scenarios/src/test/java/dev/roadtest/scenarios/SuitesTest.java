package dev.roadtest.scenarios;

import dev.roadtest.api.RoadtestSuite;

@RoadtestSuite("suites")
class SuitesTest {}
