package dev.roadtest.engine.storyboard;

import dev.roadtest.engine.storyboard.condition.ByText;
import dev.roadtest.engine.storyboard.flow.Action;
import dev.roadtest.engine.storyboard.flow.Expression;
import dev.roadtest.engine.storyboard.term.Rule;
import dev.roadtest.engine.storyboard.world.Signals;
import dev.roadtest.engine.storyboard.world.World;
import dev.roadtest.engine.xosc.model.Document;
import dev.roadtest.engine.xosc.model.Globals;
import dev.roadtest.engine.xosc.model.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A scenario's traffic signal controllers, and the actions and conditions on signals. */
final class SignalPlan {
    private final World world;
    private final Map<String, Document.TrafficSignalController> controllers = new LinkedHashMap<>();

    SignalPlan(World world, Document.@Nullable RoadFiles given, Findings findings) {
        this.world = world;
        if (given == null || given.trafficSignals == null) {
            return;
        }
        for (Document.TrafficSignalController one : given.trafficSignals.trafficSignalController) {
            boolean repeated = controllers.putIfAbsent(one.name, one) != null;
            findings.check(one, () -> {
                if (repeated || one.phase.stream().anyMatch(phase -> phase.duration < 0)) {
                    throw one.error("a controller needs a name of its own, and no duration may be negative");
                }
            });
        }
        controllers.values().stream()
                .filter(one -> !one.phase.isEmpty())
                .forEach(one ->
                        findings.check(one, () -> world.signals().addController(one.name, delay(one), phases(one))));
    }

    Action change(Globals.TrafficSignalAction action) {
        Globals.SignalState state = action.trafficSignalStateAction;
        if (state != null) {
            return () -> world.signals().set(state.name, state.state);
        }
        Globals.ControllerPhase phase = known(Objects.requireNonNull(action.trafficSignalControllerAction));
        return () -> world.signals().beginPhase(phase.trafficSignalControllerRef, phase.phase, world.time());
    }

    Expression watch(Globals.SignalState wanted) {
        return new ByText(
                "signal " + wanted.name,
                () -> Optional.ofNullable(world.signals().states().get(wanted.name)),
                Rule.EQUAL_TO,
                wanted.state);
    }

    Expression watch(Globals.ControllerPhase wanted) {
        String name = known(wanted).trafficSignalControllerRef;
        return new ByText(
                "the phase of " + name, () -> Optional.of(world.signals().phaseOf(name)), Rule.EQUAL_TO, wanted.phase);
    }

    private Globals.ControllerPhase known(Globals.ControllerPhase given) {
        if (controller(given.trafficSignalControllerRef, given).phase.stream()
                .noneMatch(phase -> phase.name.equals(given.phase))) {
            throw given.error("the controller " + given.trafficSignalControllerRef + " has no phase " + given.phase);
        }
        return given;
    }

    private Document.TrafficSignalController controller(String name, Node where) {
        Document.TrafficSignalController found = controllers.get(name);
        if (found == null) {
            throw where.error("no signal controller is named " + name + "; there are " + controllers.keySet());
        }
        return found;
    }

    /** Each delay counts from the first phase of the controller that it refers to. */
    private double delay(Document.TrafficSignalController first) {
        double delay = first.delay;
        Document.TrafficSignalController current = first;
        for (int steps = 0; !current.reference.isEmpty(); steps++) {
            if (steps > controllers.size()) {
                throw first.error("the signal controllers refer to each other in a cycle");
            }
            current = controller(current.reference, current);
            delay += current.delay;
        }
        return delay;
    }

    /** A group's state is set for each signal that any phase of the controller names, and under the controller's name. */
    private static List<Signals.Phase> phases(Document.TrafficSignalController controller) {
        List<Signals.Phase> phases = new ArrayList<>();
        for (Document.Phase phase : controller.phase) {
            Map<String, String> states = new LinkedHashMap<>();
            Document.GroupState group = phase.trafficSignalGroupState != null
                    ? phase.trafficSignalGroupState
                    : phase.trafficeSignalGroupState;
            if (group != null) {
                states.put(controller.name, group.state);
                controller.phase.forEach(
                        other -> other.trafficSignalState.forEach(one -> states.put(one.trafficSignalId, group.state)));
            }
            phase.trafficSignalState.forEach(one -> states.put(one.trafficSignalId, one.state));
            phases.add(new Signals.Phase(phase.name, phase.duration, states));
        }
        return phases;
    }
}
