package dev.roadtest.carla.loopback;

import dev.roadtest.carla.wire.Msgpack;
import dev.roadtest.carla.wire.Node;
import dev.roadtest.carla.wire.Protocol;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The test server's world: its map, actors and frames. The server holds its lock. */
final class Stage {
    static final long WORLD_STREAM = 1;

    private final Protocol protocol;
    private final int streamPort;
    final Map<Long, Body> bodies = new LinkedHashMap<>();
    List<Object> settings;
    String map = "Town01";
    long episode = 0x8000_0000_0000_0001L;
    long frame = 1000;

    /** How many more calls are refused because a map is loading. */
    int loading;

    /** The map that the next frame loads. */
    @Nullable
    String nextMap;

    private long nextId = 10;
    private double time;

    /** A refusal that goes into the result, as CARLA's own do. */
    static final class Refusal extends RuntimeException {
        private static final long serialVersionUID = 1;

        Refusal(String message) {
            super(message);
        }
    }

    /** Bytes for a stream. */
    static final class Packet {
        final long stream;
        final byte[] bytes;

        Packet(long stream, byte[] bytes) {
            this.stream = stream;
            this.bytes = bytes;
        }
    }

    Stage(Protocol protocol, int streamPort) {
        this.protocol = protocol;
        this.streamPort = streamPort;
        settings = new ArrayList<>(List.of(false, false, List.of(false), true, 0.01, 10, 0f, true, 3000f, 2000f));
        if (protocol != Protocol.V0_9_13 && protocol != Protocol.V0_9_14) {
            settings.add(true);
        }
        populate();
    }

    boolean isSynchronous() {
        return settings.get(0).equals(true);
    }

    void load(String name) {
        map = name;
        episode++;
        frame = protocol == Protocol.V0_9_13 ? 0 : frame + 7;
        time = 0;

        populate();
    }

    Body find(Node id) {
        return Optional.ofNullable(bodies.get(id.integer()))
                .orElseThrow(() -> new Refusal("Actor could not be found in the registry"));
    }

    Body spawn(Node description, Node transform, long parent) {
        Body body = new Body(nextId++, Model.ALL.get((int) description.at(0).integer() - 1), parent);
        for (Node attribute : description.at(2).list()) {
            body.attributes.put(attribute.at(0).text(), attribute.at(2).text());
        }
        body.teleport(transform);
        if (parent == 0 && (body.z < 0.1 || bodies.values().stream().anyMatch(body::touches))) {
            throw new Refusal("Spawn failed because of collision at spawn position");
        }
        bodies.put(body.id, body);
        return body;
    }

    /** Runs one command of a batch, and gives its actor's id. */
    long run(Node command) {
        List<String> names = new ArrayList<>(List.of(
                "spawn",
                "destroy",
                "control",
                "walk",
                "physicsControl",
                "transform",
                "walkerState",
                "velocity",
                "angularVelocity",
                "impulse",
                "force",
                "angularImpulse",
                "torque",
                "physics",
                "gravity",
                "autopilot",
                "telemetry",
                "lights"));
        if (protocol != Protocol.V0_9_13) {
            names.add(3, "ackermann");
        }
        Node fields = command.at(0).at(1);
        Body body = find(fields.at(0));
        String name = names.get((int) command.at(0).at(0).integer());
        switch (name) {
            case "destroy" -> bodies.remove(body.id);
            case "control" -> body.control(fields.at(1));
            case "transform" -> body.teleport(fields.at(1));
            case "velocity" -> body.push(fields.at(1));
            case "angularVelocity" -> body.yawRate = fields.at(1).at(2).number();
            case "physics" -> body.physics = fields.at(1).flag();
            case "lights" -> body.lights = (int) fields.at(1).integer();
            case "walk" -> {
                if (!body.model.is("walker.")) {
                    throw new Refusal("Actor is not a Walker");
                }
            }
            default -> throw new Refusal("the test server has no command " + name);
        }
        return body.id;
    }

    /** Runs one frame, and gives what it streams. */
    List<Packet> step(Fault fault) {
        if (nextMap != null) {
            load(nextMap);
            nextMap = null;
            loading = 3;
        }
        Node fixed = new Node(settings.get(2));
        double dt = fixed.at(0).flag() ? fixed.at(1).number() : 0.0123;
        frame++;
        time += dt;
        bodies.values().forEach(body -> body.step(dt, fault));
        int stateType = protocol == Protocol.V0_9_13 ? 15 : protocol == Protocol.V0_9_16 ? 17 : 16;
        byte[] state = Payloads.worldState(episode, dt, bodies.values(), fault == Fault.ODD_LAYOUT ? 135 : 119);
        List<Packet> packets = new ArrayList<>();
        packets.add(new Packet(WORLD_STREAM, Payloads.message(stateType, frame, time, state)));
        for (Body sensor : bodies.values()) {
            Body carrier = bodies.get(sensor.parent);
            if (carrier != null && sensor.model.is("sensor.other.collision")) {
                for (byte[] event : collisions(carrier)) {
                    packets.add(0, new Packet(sensor.id, Payloads.message(0, frame, time, event)));
                }
            } else if (carrier != null && settings.get(1).equals(false)) {
                long shown = fault == Fault.STALE_IMAGES ? frame - 1 : frame;
                byte[] image = Payloads.image(sensor, carrier, bodies.values(), shown);
                int type = protocol == Protocol.V0_9_13 ? 12 : 13;
                packets.add(new Packet(sensor.id, Payloads.message(type, shown, time, image)));
            }
        }
        return packets;
    }

    List<Object> describe(Body body) {
        Model model = body.model;
        List<Object> box = new ArrayList<>(List.of(
                Body.vector(Model.CENTER, 0, model.is("walker.") ? 0 : model.height() / 2),
                Body.vector(model.length() / 2, model.width() / 2, model.height() / 2),
                Body.vector(0, 0, 0)));
        if (protocol == Protocol.V0_9_16) {
            box.add(body.id);
        }
        byte[] token = model.is("sensor.") ? token(body.id) : new byte[0];
        List<Object> description = List.of(Model.ALL.indexOf(model) + 1, model.id(), List.of());
        return List.of(body.id, body.parent, description, box, new byte[0], token);
    }

    byte[] token(long stream) {
        return Payloads.allocate(24)
                .putInt((int) stream)
                .putShort((short) streamPort)
                .put((byte) 1)
                .array();
    }

    /** Other actors that it touches, and now and then the ground, as a real chassis does on kerbs and bumps. */
    private List<byte[]> collisions(Body carrier) {
        List<byte[]> events = new ArrayList<>();
        for (Body other : bodies.values()) {
            if (carrier.touches(other)) {
                events.add(Msgpack.encode(List.of(describe(carrier), describe(other), Body.vector(-900, 0, 0))));
            }
        }
        if (frame % 10 == 0) {
            boolean kerb = frame % 20 == 0;
            Body ground = new Body(0, new Model(kerb ? "static.sidewalk" : "static.unknown", "", 0, 0, 0), 0);
            List<Float> impulse = kerb ? Body.vector(0, 300, 50) : Body.vector(20, 0, 700);
            events.add(Msgpack.encode(List.of(describe(carrier), describe(ground), impulse)));
        }
        return events;
    }

    private void populate() {
        bodies.clear();
        bodies.put(1L, new Body(1, Model.named("spectator"), 0));
        bodies.put(2L, new Body(2, Model.named("traffic.traffic_light"), 0));
    }
}
