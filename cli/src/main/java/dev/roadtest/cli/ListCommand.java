package dev.roadtest.cli;

import dev.roadtest.engine.run.Case;
import dev.roadtest.spi.Problem;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "list", description = "Prints one case id a line.")
final class ListCommand extends Subcommand {
    @Mixin
    private Selection selection = new Selection();

    @Override
    public Integer call() {
        List<Case> cases = selection.suite().cases();
        cases.forEach(found -> out().println(found.info().id()));
        List<Problem> problems =
                cases.stream().flatMap(found -> found.problems().stream()).toList();
        problems.forEach(err()::println);
        return problems.isEmpty() ? 0 : Main.BAD_INPUT;
    }
}
