package dev.roadtest.engine.storyboard;

import dev.roadtest.engine.storyboard.flow.Action;
import dev.roadtest.engine.storyboard.world.Entity;
import dev.roadtest.engine.storyboard.world.Place;
import dev.roadtest.engine.xosc.model.Document;
import dev.roadtest.engine.xosc.model.Globals;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/** Checks an action on the world as a whole. None takes any time. */
record GlobalActions(Production production) {
    Action of(Globals.GlobalAction action) {
        if (action.environmentAction != null) {
            return production.sky.change(action.environmentAction.environment);
        }
        if (action.entityAction != null) {
            return entity(action.entityAction);
        }
        Globals.ParameterAction parameter = action.parameterAction;
        if (parameter != null) {
            return production
                    .variables
                    .parameter(parameter.parameterRef, parameter)
                    .change(parameter.setAction, parameter.modifyAction);
        }
        Globals.VariableAction variable = action.variableAction;
        if (variable != null) {
            return production
                    .variables
                    .variable(variable.variableRef, variable)
                    .change(variable.setAction, variable.modifyAction);
        }
        Globals.SetMonitorAction monitor = action.setMonitorAction;
        if (monitor != null) {
            Document.MonitorDeclarations declared = production.scenario.model().monitorDeclarations;
            if (declared == null
                    || declared.monitorDeclaration.stream().noneMatch(one -> one.name.equals(monitor.monitorRef))) {
                throw monitor.error("no monitor " + monitor.monitorRef + " is declared");
            }
            return () -> production.stage.log("monitor '" + monitor.monitorRef + "' is " + monitor.value);
        }
        return production.signals.change(Objects.requireNonNull(action.infrastructureAction).trafficSignalAction);
    }

    /** TIER IV's two verdicts. Any other command means something only to its own simulator. */
    Action of(Globals.UserDefinedAction action, String event) {
        String type = action.customCommandAction.type.strip();
        if (!type.equals("exitSuccess") && !type.equals("exitFailure")) {
            throw action.customCommandAction.error("the custom command " + type + " is not supported");
        }
        Playback.Exit exit = new Playback.Exit(type.equals("exitSuccess"), type + " in " + event);
        production.canSucceed |= exit.success();
        // A failure wins over a success in the same tick.
        return () -> production.exit =
                production.exit.filter(earlier -> !earlier.success()).or(() -> Optional.of(exit));
    }

    private Action entity(Globals.EntityAction action) {
        if (action.addEntityAction == null) {
            List<Entity> members = production.cast.members(action.entityRef, action);
            return () -> members.forEach(Entity::remove);
        }
        Entity entity = production.cast.entity(action.entityRef, action);
        production.cast.declared(entity).added = true;
        Supplier<Place> place = production.locator.place(action.addEntityAction.position);
        return () -> entity.teleport(place.get());
    }
}
