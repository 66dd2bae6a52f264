package dev.roadtest.carla.loopback;

import static dev.roadtest.carla.loopback.PhysicsFields.curve;
import static dev.roadtest.carla.loopback.PhysicsFields.floats;

import dev.roadtest.carla.wire.Vector3D;
import java.util.List;
import java.util.Map;

/**
 * The three cars that PhysX drives.
 *
 * <p>CARLA's blueprints are binary, so the values come from what its users have published of {@code
 * get_physics_control}. None could be checked against a blueprint.
 *
 * <ul>
 *   <li>Small (blueprint not named). Published: mass, torque curve, gears, wheels and their places, brakes, steering
 *       and centre of mass. Assumed: the body's size, and Unreal's default tyres.
 *   <li>Saloon (Tesla Model 3, pieced together from several listings). Published: mass, size, torque, gear, wheel
 *       radius, brakes, tyres, steering angle, and the centre of mass along the car. Assumed: a flat torque curve,
 *       the wheels' places, the centre's height, and Unreal's steering curve.
 *   <li>Van (Volkswagen T2). Published: its size. Assumed: mass, wheels and centre of mass, and Unreal's defaults for
 *       the rest.
 * </ul>
 *
 * <p>All three are boxes with Unreal's default suspension, wheel mass, four-wheel drive, reverse gear and ground
 * friction. Left so, they show two faults that users report of real servers: hard engine braking, and wheels that
 * lock at low speed. CARLA 0.9 uses an earlier version of the same vehicle library. "As 0.10" is still PhysX, with
 * 0.10's messages, squared steering, false points in the steering curve, and the car's own gears without the engine's
 * inertia.
 */
public final class PhysxCar {
    public static final String SMALL = "vehicle.physx.small";
    public static final String SALOON = "vehicle.physx.saloon";
    public static final String VAN = "vehicle.physx.van";

    private static final List<List<Float>> DEFAULT_TORQUE = curve(0, 400, 1890.76, 500, 5729.58, 400);
    private static final List<Float> DEFAULT_TYRE = floats(2, 17, 1000);

    static final Map<String, PhysicsFields> ALL = Map.of(
            SMALL,
            PhysicsFields.of(
                    new PhysicsFields.DriveTrain(
                            DEFAULT_TORQUE, 6300, 4, List.of(3.73, 2.05, 1.39, 1.03, 0.82), 0.2, 0.35),
                    977,
                    new Vector3D(0.75, 0, -0.45),
                    curve(0, 1, 20, 0.898, 60, 0.76, 120, 0.7),
                    new PhysicsFields.Wheels(1.22, 2.49, 1.41, 0.35, 45, 1500, DEFAULT_TYRE)),
            SALOON,
            PhysicsFields.of(
                    new PhysicsFields.DriveTrain(curve(0, 743, 15000, 743), 15000, 9, List.of(1.0), 0.5, 0.65),
                    1845,
                    new Vector3D(0.45, 0, -0.3),
                    PhysicsFields.STEERING_CURVE,
                    new PhysicsFields.Wheels(1.39, 3, 1.67, 0.37, 70, 1500, floats(3, 20, 3000))),
            VAN,
            PhysicsFields.of(
                    new PhysicsFields.DriveTrain(
                            DEFAULT_TORQUE, 5729.58, 4, List.of(4.0, 2.0, 1.5, 1.1, 1.0), 0.5, 0.65),
                    2300,
                    new Vector3D(0.1, 0, -0.3),
                    PhysicsFields.STEERING_CURVE,
                    new PhysicsFields.Wheels(1.25, 2.5, 1.6, 0.35, 70, 1500, DEFAULT_TYRE)));

    private PhysxCar() {}
}
