package example;

import dev.roadtest.api.RoadtestSuite;

@RoadtestSuite("suites")
class ScenariosTest {}
