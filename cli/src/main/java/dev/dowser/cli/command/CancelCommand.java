package dev.dowser.cli.command;

import dev.dowser.cli.study.StudyFile;
import dev.dowser.cli.text.Figures;
import dev.dowser.core.Origin;
import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import dev.dowser.core.plugin.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Withdraws trials, which then teach nothing and spend no budget.")
final class CancelCommand extends StudyCommand {
  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "TRIAL",
      description = "Their numbers. The process or job of one that is running is ended.")
  private List<Integer> numbers = new ArrayList<>();

  @Override
  void execute(Invocation invocation, StudyFile file, Study study) {
    List<Trial> before = study.trials();
    study.cancel(numbers.stream().mapToInt(number -> number).toArray());
    List<Trial> trials =
        numbers.stream()
            .distinct()
            .filter(number -> number <= before.size())
            .map(number -> before.get(number - 1))
            .toList();
    trials.forEach(trial -> invocation.note(describe(trial)));
    int[] unfinished =
        trials.stream()
            .filter(
                trial -> trial.origin().source() == Origin.Source.RUN && trial.outcome().isEmpty())
            .mapToInt(Trial::number)
            .toArray();
    if (unfinished.length > 0 && file.hasObjective()) {
      endJobs(file, study, unfinished);
    }
  }

  private static void endJobs(StudyFile file, Study study, int[] trials) {
    try {
      study.cancel(file.objective(study, file.folder().resolve("runs")), trials);
    } catch (InvalidInputException fault) {
      throw new CommandFailedException(
          "a process or job may still be running; mend this, and cancel again: "
              + file.locate(fault).getMessage());
    } catch (InterruptedException stop) {
      Thread.currentThread().interrupt();
      throw new CommandFailedException("a process or job may still be running; cancel again");
    }
  }

  private static String describe(Trial trial) {
    return "Trial "
        + trial.number()
        + switch (trial.status()) {
          case CANCELLED -> " was already cancelled";
          case PENDING -> " is cancelled";
          case FAILED -> " is cancelled; it had failed";
          case DONE -> " is cancelled; it gave " + Figures.of(trial.outcome().orElseThrow());
        };
  }
}
