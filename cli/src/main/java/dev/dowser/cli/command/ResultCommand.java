package dev.dowser.cli.command;

import dev.dowser.cli.goal.AnswerKind;
import dev.dowser.cli.result.Result;
import dev.dowser.cli.study.StudyFile;
import dev.dowser.core.Study;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Answers the study's question from the trials so far.")
final class ResultCommand extends StudyCommand {
  @Option(names = "--json", description = "Prints one JSON object.")
  private boolean json;

  @Override
  void execute(Invocation invocation, StudyFile file, Study study) {
    Result result = AnswerKind.of(study).result(study);
    invocation.out().print(json ? result.json() + "\n" : result.text());
  }
}
