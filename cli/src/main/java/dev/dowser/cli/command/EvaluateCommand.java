package dev.dowser.cli.command;

import dev.dowser.cli.csv.Columns;
import dev.dowser.cli.csv.CsvOutput;
import dev.dowser.core.Point;
import dev.dowser.core.Problem;
import dev.dowser.core.Space;
import dev.dowser.core.numerics.Workers;
import dev.dowser.problems.pareto.TradeOff;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Prints a built-in problem's noise-free value at each point of a CSV file.")
final class EvaluateCommand implements Subcommand {
  @Parameters(index = "0", paramLabel = "PROBLEM", description = "A name from `dowser list`.")
  private String name = "";

  @Parameters(
      index = "1",
      paramLabel = "POINTS.csv",
      description = "The columns x1 to xd; - reads standard input.")
  private Path file = Path.of("");

  @Mixin private SheetOption sheet = new SheetOption();

  @Override
  public void execute(Invocation invocation) throws IOException {
    Problem problem = invocation.plugins().named(Problem.class, name);
    Space space = problem.space();
    List<Point> points =
        invocation.csv(file, sheet.name(), Columns.of(space)).rows().stream()
            .map(row -> row.point(space))
            .toList();
    if (!points.stream().allMatch(space::contains)) {
      invocation.note("Some points lie outside the bounds of " + name);
    }
    List<Collection<Double>> values =
        new Workers(invocation.threads())
            .map(
                points.size(),
                i ->
                    problem instanceof TradeOff known
                        ? known.outputs(points.get(i)).values()
                        : List.of(problem.value(points.get(i))));
    List<String> header = new ArrayList<>(space.names());
    header.addAll(problem instanceof TradeOff known ? known.outputNames() : List.of("y"));
    CsvOutput output = new CsvOutput(invocation.out(), header);
    for (int i = 0; i < points.size(); i++) {
      List<Object> cells = new ArrayList<>(CsvOutput.cells(space, points.get(i)));
      cells.addAll(values.get(i));
      output.row(cells);
    }
  }
}
