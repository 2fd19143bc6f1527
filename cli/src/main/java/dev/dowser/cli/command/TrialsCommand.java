package dev.dowser.cli.command;

import dev.dowser.cli.csv.TrialTable;
import dev.dowser.cli.study.StudyFile;
import dev.dowser.core.Study;
import picocli.CommandLine.Command;

@Command(description = "Prints every trial as CSV.")
final class TrialsCommand extends StudyCommand {
  @Override
  void execute(Invocation invocation, StudyFile file, Study study) {
    TrialTable.write(study, invocation.out());
  }
}
