package dev.dowser.cli.command;

import dev.dowser.cli.csv.Columns;
import dev.dowser.cli.csv.CsvInput;
import dev.dowser.cli.csv.CsvOutput;
import dev.dowser.cli.csv.CsvRow;
import dev.dowser.cli.study.StudyFile;
import dev.dowser.core.Point;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.model.Moments;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Prints the model's mean and sd at each point of a CSV file.")
final class PredictCommand extends StudyCommand {
  @Parameters(
      index = "1",
      paramLabel = "POINTS.csv",
      description = "A column for each parameter; - streams from standard input.")
  private Path points = Path.of("");

  @Mixin private SheetOption sheet = new SheetOption();

  @Override
  void execute(Invocation invocation, StudyFile file, Study study) throws IOException {
    Study snapshot = study.snapshot();
    Space space = study.space();
    // Fitted first, so that a study without results is refused before any input is awaited.
    snapshot.model();
    CsvInput input = invocation.csv(points, sheet.name(), Columns.of(space));
    if (Invocation.isStandardInput(points)) {
      CsvOutput output = start(invocation, space);
      invocation.out().flush();
      for (Optional<CsvRow> row = input.next(); row.isPresent(); row = input.next()) {
        predict(snapshot, List.of(row.get().point(space)), output);
        invocation.out().flush();
      }
    } else {
      List<Point> all = input.rows().stream().map(row -> row.point(space)).toList();
      predict(snapshot, all, start(invocation, space));
    }
  }

  private static CsvOutput start(Invocation invocation, Space space) {
    List<String> header = new ArrayList<>(space.names());
    header.addAll(List.of("mean", "sd"));
    return new CsvOutput(invocation.out(), header);
  }

  private static void predict(Study study, List<Point> points, CsvOutput output) {
    if (!points.stream().allMatch(study.space()::contains)) {
      study.task().note("Some points lie outside the bounds, where the model knows little");
    }
    List<Moments> predictions = study.predict(points);
    for (int i = 0; i < points.size(); i++) {
      List<Object> cells = new ArrayList<>(points.get(i).values().values());
      cells.addAll(List.of(predictions.get(i).mean(), predictions.get(i).sd()));
      output.row(cells);
    }
  }
}
