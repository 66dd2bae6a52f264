package dev.roadtest.scenarios;

import dev.roadtest.api.RoadtestSuite;

@RoadtestSuite(
        value = {
            "suites/abrupt-stop/lead-stops-dead.xosc",
            "suites/cut-in/close-cut-in.xosc",
            "suites/overtake/parked-car.xosc"
        },
        settings = "uapbev.perception=camera")
class CameraTest {}
