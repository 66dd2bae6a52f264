package dev.roadtest.uapbev.recording;

import java.util.Random;

/** A road user's kind, as OpenSCENARIO names it, and its size in metres. */
record RoadUserType(String category, double length, double width, double height) {
    static final RoadUserType EGO = new RoadUserType("car", 4.6, 1.85, 1.5);

    static RoadUserType draw(Random random) {
        int kind = random.nextInt(100);
        if (kind < 48) {
            return sized("car", random, 3.9, 5.1, 1.7, 2.0, 1.35, 1.8);
        } else if (kind < 63) {
            return sized("van", random, 4.8, 6.6, 1.9, 2.15, 1.9, 2.7);
        } else if (kind < 77) {
            return sized("truck", random, 7, 13, 2.35, 2.6, 3, 4);
        } else if (kind < 80) {
            return sized("bus", random, 10, 14, 2.45, 2.6, 2.9, 3.5);
        } else if (kind < 93) {
            return sized("motorbike", random, 1.9, 2.4, 0.7, 0.95, 1.25, 1.65);
        } else if (kind < 96) {
            return bicycle(random);
        }
        return pedestrian(random);
    }

    /** A kind with an engine. */
    static RoadUserType motorVehicle(Random random) {
        RoadUserType drawn = draw(random);
        return drawn.topSpeed() < EGO.topSpeed() ? motorVehicle(random) : drawn;
    }

    static RoadUserType bicycle(Random random) {
        return sized("bicycle", random, 1.6, 1.9, 0.5, 0.7, 1.5, 1.85);
    }

    static RoadUserType pedestrian(Random random) {
        return sized("pedestrian", random, 0.3, 0.6, 0.45, 0.65, 1.2, 1.9);
    }

    boolean walks() {
        return category.equals("pedestrian");
    }

    /** M/s. */
    double topSpeed() {
        return walks() ? 2 : category.equals("bicycle") ? 7 : 30;
    }

    /** Metres from the reference point forward to the middle. */
    double centre() {
        return walks() ? 0 : 0.29 * length;
    }

    /** The entity's definition. */
    String xml() {
        String box = XmlTemplate.format("""
                <BoundingBox><Center x="%.3f" y="0" z="%.3f"/>\
                <Dimensions width="%.3f" length="%.3f" height="%.3f"/></BoundingBox>""", centre(), height / 2, width, length, height);
        if (walks()) {
            return "<Pedestrian name=\"pedestrian\" mass=\"70\" pedestrianCategory=\"pedestrian\">" + box
                    + "<Properties/></Pedestrian>";
        }
        return XmlTemplate.format("""
                <Vehicle name="%1$s" vehicleCategory="%1$s">%2$s
                <Performance maxSpeed="60" maxAcceleration="10" maxDeceleration="30"/><Axles>
                <FrontAxle maxSteering="0.6" wheelDiameter="0.6" trackWidth="%3$.2f" positionX="%4$.2f" positionZ="0.3"/>
                <RearAxle maxSteering="0" wheelDiameter="0.6" trackWidth="%3$.2f" positionX="0" positionZ="0.3"/>
                </Axles><Properties/></Vehicle>""", category, box, 0.85 * width, 0.6 * length);
    }

    /** From the least and the greatest length, width and height. */
    private static RoadUserType sized(String category, Random random, double... bounds) {
        return new RoadUserType(
                category,
                random.nextDouble(bounds[0], bounds[1]),
                random.nextDouble(bounds[2], bounds[3]),
                random.nextDouble(bounds[4], bounds[5]));
    }
}
