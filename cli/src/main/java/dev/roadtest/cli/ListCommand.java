package dev.roadtest.cli;

import dev.roadtest.engine.run.Suite;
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
        Suite suite = selection.suite();
        suite.cases().forEach(found -> out().println(found.info().id()));
        suite.families().forEach(family -> family.leftOut().ifPresent(err()::println));
        List<Problem> problems = suite.families().stream()
                .flatMap(family -> family.problems().stream())
                .toList();
        problems.forEach(err()::println);
        return problems.isEmpty() ? 0 : Main.BAD_INPUT;
    }
}
