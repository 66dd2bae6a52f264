package dev.roadtest.carla.loopback;

import dev.roadtest.carla.wire.Node;
import dev.roadtest.carla.wire.Protocol;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The test server's methods. Like CARLA, it is strict about names and about how many arguments each takes. */
final class Calls {
    static final List<String> TOWNS = List.of("Town01", "Town04");

    private static final Object DONE = List.of(List.of(false));

    private final Stage stage;
    private final Supplier<Fault> fault;
    private final Map<String, Method> methods = new HashMap<>();
    private String generated = "";

    private record Method(int arguments, Function<Node, Object> body) {}

    Calls(Stage stage, Protocol protocol, String version, Supplier<Fault> fault) {
        this.stage = stage;
        this.fault = fault;
        value("version", 0, in -> version);
        value("get_episode_info", 0, in -> episode());
        if (protocol != Protocol.V0_9_13) {
            value("get_sensor_token", 1, in -> List.of(stage.token(in.at(1).integer())));
        }
        value("get_episode_settings", 0, in -> stage.settings);
        value("set_episode_settings", 1, in -> {
            stage.settings = in.at(1).list().stream().map(Node::value).toList();
            return stage.frame;
        });
        value("tick_cue", 0, in -> stage.frame + 1);
        value(
                "get_available_maps",
                0,
                in -> TOWNS.stream().map(town -> "/Game/Carla/Maps/" + town).toList());
        value("get_map_info", 0, in -> List.of("Carla/Maps/" + stage.map, List.of()));
        value("get_map_data", 0, in -> TOWNS.contains(stage.map) ? LoopbackServer.road(stage.map) : generated);
        value("get_required_files", 1, in -> List.of());
        value("query_lights_state", 1, in -> List.of());
        action("copy_opendrive_to_file", 2, in -> generated = in.at(1).text());
        action("load_new_episode", 3, in -> load(in.at(1).text()));
        value(
                "get_actor_definitions",
                0,
                in -> Model.ALL.stream()
                        .skip(2)
                        .map(model -> model.definition(protocol))
                        .toList());
        value("get_spectator", 0, in -> stage.describe(stage.bodies.get(1L)));
        value("spawn_actor", 2, in -> spawn(in, 0));
        value(
                "spawn_actor_with_parent",
                protocol == Protocol.V0_9_16 ? 5 : 4,
                in -> spawn(in, stage.find(in.at(3)).id));
        value("destroy_actor", 1, in -> stage.bodies.remove(stage.find(in.at(1)).id) != null);
        value(
                "get_actor_bounding_box",
                1,
                in -> stage.describe(stage.find(in.at(1))).get(3));
        value(
                "get_actors_by_id",
                1,
                in -> in.at(1).list().stream()
                        .map(id -> stage.bodies.get(id.integer()))
                        .filter(Objects::nonNull)
                        .map(stage::describe)
                        .toList());
        value("get_physics_control", 1, in -> stage.find(in.at(1)).physicsControl(protocol == Protocol.V0_10));
        action("set_weather_parameters", 1, in -> refuseOn(Fault.NO_WEATHER, "unable to find weather"));
        action(
                "set_traffic_light_state",
                2,
                in -> stage.find(in.at(1)).signal = (int) in.at(2).integer());
        action("freeze_all_traffic_lights", 1, in -> {});
        methods.put(
                "apply_batch",
                new Method(
                        2,
                        in -> in.at(1).list().stream()
                                .map(command -> answer(() -> stage.run(command)))
                                .toList()));
    }

    /** The reply's error and result. */
    List<@Nullable Object> dispatch(String name, Node arguments) {
        Method method = methods.get(name);
        if (method == null || arguments.size() != method.arguments() + 1) {
            return Arrays.asList("rpclib: no function '" + name + "' with " + arguments.size() + " arguments", null);
        }
        try {
            return Arrays.asList(null, method.body().apply(arguments));
        } catch (Stage.Refusal e) {
            return Arrays.asList(null, List.of(List.of(true, List.of(e.getMessage()))));
        }
    }

    private void value(String name, int arguments, Function<Node, Object> body) {
        methods.put(name, new Method(arguments, in -> answer(() -> body.apply(in))));
    }

    private void action(String name, int arguments, Consumer<Node> body) {
        methods.put(name, new Method(arguments, in -> {
            body.accept(in);
            return DONE;
        }));
    }

    private static Object answer(Supplier<Object> body) {
        try {
            return List.of(List.of(1, body.get()));
        } catch (Stage.Refusal e) {
            return List.of(List.of(0, List.of(e.getMessage())));
        }
    }

    private Object episode() {
        if (stage.loading > 0) {
            stage.loading--;
            throw new Stage.Refusal("episode not ready");
        }
        return List.of(new BigInteger(Long.toUnsignedString(stage.episode)), List.of(stage.token(Stage.WORLD_STREAM)));
    }

    private void load(String map) {
        if (!TOWNS.contains(map) && !(map.equals("OpenDriveMap") && !generated.isEmpty())) {
            throw new Stage.Refusal("map not found");
        }
        if (fault.get() == Fault.SLOW_LOAD) {
            stage.nextMap = map;
        } else if (fault.get() != Fault.ENDLESS_LOAD) {
            stage.load(map);
        }
    }

    private Object spawn(Node in, long parent) {
        refuseOn(Fault.REFUSE_SPAWN, "Spawn failed because of collision at spawn position");
        return stage.describe(stage.spawn(in.at(1), in.at(2), parent));
    }

    private void refuseOn(Fault when, String message) {
        if (fault.get() == when) {
            throw new Stage.Refusal(message);
        }
    }
}
