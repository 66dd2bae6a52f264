package dev.roadtest.engine.storyboard;

import dev.roadtest.engine.storyboard.condition.ByNumber;
import dev.roadtest.engine.storyboard.condition.ByText;
import dev.roadtest.engine.storyboard.condition.Comparison;
import dev.roadtest.engine.storyboard.flow.Action;
import dev.roadtest.engine.storyboard.flow.Expression;
import dev.roadtest.engine.storyboard.term.Rule;
import dev.roadtest.engine.xosc.Scenario;
import dev.roadtest.engine.xosc.Variable;
import dev.roadtest.engine.xosc.model.Document;
import dev.roadtest.engine.xosc.model.Globals;
import dev.roadtest.engine.xosc.model.Node;
import dev.roadtest.engine.xosc.model.Plain;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The parameters and variables that change while a scenario plays. */
final class Variables {
    private final Map<String, Variable> parameters;
    private final Map<String, Variable> variables = new TreeMap<>();

    /** One of them, as an action or a condition names it. */
    record Cell(Map<String, Variable> store, String name, Node where) {
        Action change(Plain.@Nullable Text set, Globals.@Nullable ModifyAction modify) {
            if (set != null) {
                Variable value = fitting(new Variable(get().type(), set.value));
                return () -> store.put(name, value);
            }
            if (!get().isNumber()) {
                throw where.error(name + " is no number, so it cannot be modified");
            }
            Plain.Value sum = Objects.requireNonNull(modify).rule.addValue;
            Plain.Value factor = modify.rule.multiplyByValue;
            return () -> store.put(
                    name,
                    fitting(get().with(
                                    sum != null
                                            ? get().number() + sum.value
                                            : get().number() * Objects.requireNonNull(factor).value)));
        }

        Expression compare(Rule rule, String text) {
            if (get().isNumber()) {
                return new ByNumber(
                        name,
                        "",
                        () -> get().number(),
                        new Comparison(
                                rule, fitting(new Variable("double", text)).number()));
            }
            return new ByText(
                    name,
                    () -> Optional.of(get().canonical()),
                    rule,
                    fitting(new Variable(get().type(), text)).canonical());
        }

        private Variable get() {
            return Objects.requireNonNull(store.get(name));
        }

        private Variable fitting(Variable value) {
            value.misfit().ifPresent(cause -> {
                throw where.error("the value for " + name + cause);
            });
            return value;
        }
    }

    Variables(Scenario scenario, Findings findings) {
        parameters = new TreeMap<>(scenario.parameters());
        Document.VariableDeclarations declared = scenario.model().variableDeclarations;
        for (Document.VariableDeclaration one :
                declared == null ? List.<Document.VariableDeclaration>of() : declared.variableDeclaration) {
            Variable value = new Variable(one.variableType, one.value);
            boolean repeated = variables.put(one.name, value) != null;
            findings.check(one, () -> {
                if (repeated) {
                    throw one.error("the variable " + one.name + " is declared twice");
                }
                new Cell(variables, one.name, one).fitting(value);
            });
        }
    }

    Cell parameter(String name, Node where) {
        if (!parameters.containsKey(name)) {
            throw where.error("no parameter '" + name + "' is declared");
        }
        return new Cell(parameters, name, where);
    }

    Cell variable(String name, Node where) {
        if (!variables.containsKey(name)) {
            throw where.error("no variable " + name + " is declared; there are " + variables.keySet());
        }
        return new Cell(variables, name, where);
    }
}
