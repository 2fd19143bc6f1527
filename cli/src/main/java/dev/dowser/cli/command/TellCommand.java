package dev.dowser.cli.command;

import dev.dowser.cli.study.StudyFile;
import dev.dowser.core.Outcome;
import dev.dowser.core.Study;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.runner.result.ResultText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Records a trial's outcome.")
final class TellCommand extends StudyCommand {
  @Parameters(index = "1", paramLabel = "TRIAL", description = "The number that `ask` gave.")
  private int trial;

  @Parameters(
      index = "2",
      arity = "0..1",
      paramLabel = "VALUE",
      description = "A number, or a JSON object of named numbers and lists.")
  private @Nullable String value;

  @Option(names = "--failed", description = "The run gave no result.")
  private boolean failed;

  @Option(names = "--reason", paramLabel = "TEXT", description = "With --failed: why.")
  private @Nullable String reason;

  @Option(names = "--correct", description = "Replaces the outcome that the trial already has.")
  private boolean correct;

  @Override
  void execute(Invocation invocation, StudyFile file, Study study) {
    Outcome outcome = outcome();
    if (correct) {
      study.correct(trial, outcome);
    } else {
      tell(study, outcome);
    }
    if (!failed) {
      study
          .trials()
          .get(trial - 1)
          .outcome()
          .flatMap(Outcome::failure)
          .ifPresent(why -> invocation.note("Trial " + trial + " is recorded as failed: " + why));
    }
  }

  private void tell(Study study, Outcome outcome) {
    try {
      study.tell(trial, outcome);
    } catch (InvalidInputException fault) {
      throw fault.problem().endsWith("correct it")
          ? new InvalidInputException(fault.problem() + " by adding --correct")
          : fault;
    }
  }

  private Outcome outcome() {
    if (failed == (value != null) || (reason != null && !failed)) {
      throw new InvalidInputException(
          "tell takes either a VALUE, or --failed with perhaps a --reason; give one of the two");
    }
    if (value == null) {
      return Outcome.failed(reason == null ? "told as failed" : reason);
    }
    return ResultText.parse(value);
  }
}
