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
import dev.dowser.core.task.Criterion;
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
    predicted(study).forEach(snapshot::model);
    CsvInput input = invocation.csv(points, sheet.name(), Columns.of(space));
    if (Invocation.isStandardInput(points)) {
      CsvOutput output = start(invocation, study);
      invocation.out().flush();
      for (Optional<CsvRow> row = input.next(); row.isPresent(); row = input.next()) {
        predict(snapshot, List.of(row.get().point(space)), output);
        invocation.out().flush();
      }
    } else {
      List<Point> all = input.rows().stream().map(row -> row.point(space)).toList();
      predict(snapshot, all, start(invocation, study));
    }
  }

  private static List<String> predicted(Study study) {
    List<Criterion> objectives = study.task().objectives();
    return objectives.isEmpty()
        ? List.of(study.output())
        : objectives.stream().map(Criterion::output).toList();
  }

  private static CsvOutput start(Invocation invocation, Study study) {
    List<String> header = new ArrayList<>(study.space().names());
    for (String output : predicted(study)) {
      String prefix = study.task().objectives().isEmpty() ? "" : output + "-";
      header.addAll(List.of(prefix + "mean", prefix + "sd"));
    }
    return new CsvOutput(invocation.out(), header);
  }

  private static void predict(Study study, List<Point> points, CsvOutput output) {
    if (!points.stream().allMatch(study.space()::contains)) {
      study.task().note("Some points lie outside the bounds, where the model knows little");
    }
    List<List<Moments>> predictions =
        predicted(study).stream().map(name -> study.predict(name, points)).toList();
    for (int i = 0; i < points.size(); i++) {
      List<Object> cells = new ArrayList<>(CsvOutput.cells(study.space(), points.get(i)));
      for (List<Moments> ofOutput : predictions) {
        cells.addAll(List.of(ofOutput.get(i).mean(), ofOutput.get(i).sd()));
      }
      output.row(cells);
    }
  }
}
