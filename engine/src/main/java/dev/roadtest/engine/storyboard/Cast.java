package dev.roadtest.engine.storyboard;

import dev.roadtest.api.Actor;
import dev.roadtest.api.Box;
import dev.roadtest.api.VehicleLimits;
import dev.roadtest.engine.road.Road;
import dev.roadtest.engine.road.RoadNetwork;
import dev.roadtest.engine.storyboard.curve.Limits;
import dev.roadtest.engine.storyboard.world.Entity;
import dev.roadtest.engine.storyboard.world.Place;
import dev.roadtest.engine.storyboard.world.Places;
import dev.roadtest.engine.storyboard.world.RoadPoint;
import dev.roadtest.engine.storyboard.world.Turn;
import dev.roadtest.engine.storyboard.world.World;
import dev.roadtest.engine.xosc.model.Document;
import dev.roadtest.engine.xosc.model.Node;
import dev.roadtest.engine.xosc.model.Positions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A scenario's entities, and the positions that refer to them and to its roads. */
final class Cast {
    private static final double ANY = Double.POSITIVE_INFINITY;

    private final World world;
    private final RoadNetwork roads;
    private final Map<String, Entity> byName = new HashMap<>();
    private final List<Document.ScenarioObject> declared;
    private final Set<String> activated = new HashSet<>();

    Cast(World world, RoadNetwork roads, List<Document.ScenarioObject> declared) {
        this.world = world;
        this.roads = roads;
        this.declared = declared;
        declared.forEach(this::declare);
    }

    Entity entity(String name, Node where) {
        Entity entity = byName.get(name);
        if (entity == null) {
            throw where.error("no entity is named " + name + "; there are " + new TreeSet<>(byName.keySet()));
        }
        return entity;
    }

    void expectActivation(Entity entity) {
        activated.add(entity.name());
    }

    List<Participant> participants() {
        List<Participant> all = new ArrayList<>();
        for (Document.ScenarioObject object : declared) {
            Document.Vehicle vehicle = object.vehicle;
            Map<String, String> properties = new HashMap<>();
            if (vehicle != null && vehicle.properties != null) {
                vehicle.properties.property.forEach(property -> properties.put(property.name, property.value));
            }
            all.add(new Participant(
                    entity(object.name, object).actor(),
                    Optional.ofNullable(vehicle).map(Cast::limits),
                    properties,
                    !object.objectController.isEmpty(),
                    activated.contains(object.name),
                    object.source));
        }
        return all;
    }

    /** Checks a position now, and works it out when asked. */
    Supplier<Place> place(Positions.Position position) {
        Places places = new Places(world.terrain());
        Positions.WorldPosition free = position.worldPosition;
        if (free != null) {
            return () -> places.world(free.x, free.y, free.z, new Turn(free.h, free.p, free.r, false));
        }
        Positions.LanePosition lane = position.lanePosition;
        if (lane != null) {
            Road road = roads.road(lane.roadId).orElseThrow(() -> lane.error("there is no road " + lane.roadId));
            if (!road.laneIds().contains(lane.laneId) || lane.s < 0 || lane.s > road.length()) {
                throw lane.error(
                        "road " + road.id() + " has the lanes " + road.laneIds() + " and s from 0 to " + road.length());
            }
            Place place = places.lane(new RoadTrack(road), lane.laneId, lane.s, lane.offset, turn(lane.orientation));
            return () -> place;
        }
        Positions.RelativeLanePosition relative = Objects.requireNonNull(position.relativeLanePosition);
        Entity from = entity(relative.entityRef, relative);
        return () -> Optional.ofNullable(places.relativeLane(
                        point(from, relative),
                        from.body().navigator().scout(),
                        relative.dLane,
                        relative.ds,
                        false,
                        relative.offset,
                        turn(relative.orientation)))
                .orElseThrow(() -> relative.error("the road has no such lane, or ends before that place"));
    }

    static RoadPoint point(Entity entity, Node where) {
        RoadPoint point = entity.isPresent() ? entity.body().point() : null;
        if (point == null) {
            throw where.error(entity.name() + " is on no road");
        }
        return point;
    }

    private static Turn turn(Positions.@Nullable Orientation angles) {
        if (angles != null && !angles.type.matches("relative|absolute")) {
            throw angles.error("type must be relative or absolute");
        }
        return angles == null ? Turn.NONE : new Turn(angles.h, angles.p, angles.r, angles.type.equals("relative"));
    }

    private void declare(Document.ScenarioObject object) {
        Document.Vehicle vehicle = object.vehicle;
        Document.Thing thing = object.pedestrian != null ? object.pedestrian : object.miscObject;
        Actor actor;
        Limits limits = Limits.NONE;
        if (vehicle != null) {
            actor = new Actor(object.name, vehicle.name, category(vehicle), box(vehicle.boundingBox));
            VehicleLimits can = limits(vehicle);
            limits = new Limits(can.maxSpeed(), can.maxAcceleration(), can.maxDeceleration(), ANY, ANY);
        } else if (thing != null) {
            Actor.Category kind = object.pedestrian != null ? Actor.Category.PEDESTRIAN : Actor.Category.OBJECT;
            actor = new Actor(object.name, thing.name, kind, box(thing.boundingBox));
        } else {
            throw object.error("ScenarioObject needs a Vehicle, Pedestrian or MiscObject");
        }
        if (byName.put(object.name, world.declare(actor, limits)) != null) {
            throw object.error("another entity is named " + object.name);
        }
    }

    private static Actor.Category category(Document.Vehicle vehicle) {
        return switch (vehicle.vehicleCategory) {
            case "semitrailer" -> Actor.Category.TRAILER;
            case "train", "tram" -> Actor.Category.RAIL;
            case "car", "van", "truck", "trailer", "bus", "motorbike", "bicycle" ->
                Actor.Category.valueOf(vehicle.vehicleCategory.toUpperCase(Locale.ROOT));
            default -> throw vehicle.error(vehicle.vehicleCategory + " is no vehicle category");
        };
    }

    private static VehicleLimits limits(Document.Vehicle vehicle) {
        Document.Performance can = vehicle.performance;
        double wheelbase = vehicle.axles.frontAxle.positionX - vehicle.axles.rearAxle.positionX;
        if (wheelbase <= 0 || can.maxSpeed < 0 || can.maxAcceleration < 0 || can.maxDeceleration < 0) {
            throw vehicle.error("the front axle must lie ahead of the rear one, and no limit may be negative");
        }
        return new VehicleLimits(
                can.maxSpeed, can.maxAcceleration, can.maxDeceleration, vehicle.axles.frontAxle.maxSteering, wheelbase);
    }

    private static Box box(Document.BoundingBox box) {
        Document.Dimensions size = box.dimensions;
        if (size.length < 0 || size.width < 0 || size.height < 0) {
            throw size.error("no dimension may be negative");
        }
        return new Box(box.center.x, box.center.y, box.center.z, size.length, size.width, size.height);
    }
}
