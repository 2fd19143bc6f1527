package dev.dowser.cli.command;

import dev.dowser.analysis.dynamics.Danger;
import dev.dowser.analysis.dynamics.DangerMap;
import dev.dowser.cli.csv.Columns;
import dev.dowser.cli.csv.CsvInput;
import dev.dowser.cli.csv.CsvOutput;
import dev.dowser.cli.csv.CsvRow;
import dev.dowser.cli.study.States;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Prints the danger of each state of a dynamical system, as it arrives.")
final class DangerCommand extends DangerMapCommand {
  @Parameters(
      index = "1",
      paramLabel = "STATES.csv",
      description = "A column for each state variable; - streams from standard input.")
  private Path file = Path.of("");

  @Mixin private SheetOption sheet = new SheetOption();

  @Override
  void execute(Invocation invocation, States states, DangerMap map) throws IOException {
    CsvInput input = invocation.csv(file, sheet.name(), Columns.of(states.columns()));
    // Columns such as the time are passed on, so that each answer can be told from the others.
    List<String> labels = input.otherColumns();
    Function<CsvRow, List<Object>> answer =
        row -> {
          Danger danger = map.at(states.stateIn(row));
          List<Object> cells =
              new ArrayList<>(labels.stream().map(row::text).map(DangerCommand::label).toList());
          cells.addAll(
              List.of(danger.mean(), danger.sd(), danger.probability(), danger.isInside()));
          return cells;
        };
    List<String> header = new ArrayList<>(labels);
    header.addAll(List.of("mean", "sd", "probability", "inside"));
    if (Invocation.isStandardInput(file)) {
      CsvOutput output = new CsvOutput(invocation.out(), header);
      invocation.out().flush();
      for (Optional<CsvRow> row = input.next(); row.isPresent(); row = input.next()) {
        output.row(answer.apply(row.get()));
        invocation.out().flush();
      }
    } else {
      input.rows().stream()
          .map(answer)
          .toList()
          .forEach(new CsvOutput(invocation.out(), header)::row);
    }
  }

  // As text, a negative time would be guarded against being read as a formula.
  private static Object label(String cell) {
    return cell.matches("-\\d+(\\.\\d+)?([eE][+-]?\\d{1,3})?") ? new BigDecimal(cell) : cell;
  }
}
