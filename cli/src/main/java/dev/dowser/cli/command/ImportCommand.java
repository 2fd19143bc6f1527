package dev.dowser.cli.command;

import dev.dowser.cli.csv.CsvInput;
import dev.dowser.cli.csv.ImportColumns;
import dev.dowser.cli.csv.TrialImport;
import dev.dowser.cli.study.StudyFile;
import dev.dowser.cli.text.Figures;
import dev.dowser.core.EarlierResult;
import dev.dowser.core.Study;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Adds earlier results from a CSV file or a workbook, all or none.")
final class ImportCommand extends StudyCommand {
  @Parameters(
      index = "1",
      paramLabel = "DATA.csv",
      description = "A column for each parameter and the output; - is standard input.")
  private Path data = Path.of("");

  @Option(
      names = "--column",
      paramLabel = "NAME=HEADER",
      description = "The column of a parameter, an output or the status; may be repeated.")
  private List<String> assignments = new ArrayList<>();

  @Mixin private SheetOption sheet = new SheetOption();

  @Override
  void execute(Invocation invocation, StudyFile file, Study study) throws IOException {
    ImportColumns columns = new ImportColumns(study, assignments);
    CsvInput csv = invocation.csv(data, sheet.name(), columns.wanted());
    List<EarlierResult> results = TrialImport.read(csv, columns, invocation::note);
    int added = study.add(results);
    int known = results.size() - added;
    invocation.note(
        "Imported "
            + (added == 0 ? "nothing" : Figures.count(added, "row"))
            + " from "
            + csv.name()
            + (known == 0
                ? ""
                : "; the study already has " + Figures.count(known, "row") + " of it"));
  }
}
