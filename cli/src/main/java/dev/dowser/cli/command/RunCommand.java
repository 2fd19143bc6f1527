package dev.dowser.cli.command;

import dev.dowser.cli.goal.AnswerKind;
import dev.dowser.cli.study.StudyFile;
import dev.dowser.core.Objective;
import dev.dowser.core.StopReason;
import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import dev.dowser.core.plugin.InvalidInputException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Starts or resumes a study, until its budget is used.")
final class RunCommand extends StudyCommand {
  @Option(
      names = "--budget",
      paramLabel = "N",
      description = "Finished trials in all, in place of the file's budget.")
  private @Nullable Integer budget;

  @Override
  void execute(Invocation invocation, StudyFile file, Study study) {
    int total = budget(file);
    Objective objective = file.objective(study, file.folder().resolve("runs"));
    StopSignal signal = new StopSignal();
    StopReason reason;
    try (signal) {
      try (Progress progress = new Progress(invocation, study, total)) {
        reason =
            study.run(
                file.plan(total).onFinished(progress::finished).onWaiting(progress::waiting),
                objective);
      }
      if (Thread.interrupted() || reason == StopReason.INTERRUPTED) {
        // Said here, since the process ends once the signal is closed.
        invocation
            .terminal()
            .remark("Interrupted. Every finished trial is kept; to resume: " + resume(file));
        throw new CommandFailedException("the run was interrupted");
      }
    }
    invocation.out().print(AnswerKind.of(study).result(study).text());
    requireSuccess(study.trials());
    if (reason == StopReason.ALL_FAILED) {
      throw new CommandFailedException(
          "the simulator keeps failing; try it with `dowser check`, and resume with: "
              + resume(file));
    }
  }

  private int budget(StudyFile file) {
    if (budget != null) {
      return Invocation.checked("--budget", budget, StudyFile.BUDGET);
    }
    return file.budget()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "budget", "is missing; add a line such as budget = 50, or give --budget"));
  }

  private String resume(StudyFile file) {
    String path = file.path().toString();
    return "dowser run "
        + (path.matches("[\\w./\\\\:-]+") ? path : "'" + path.replace("'", "'\\''") + "'")
        + (budget == null ? "" : " --budget " + budget);
  }

  private static void requireSuccess(List<Trial> trials) {
    List<Trial> failed = trials.stream().filter(t -> t.status() == Trial.Status.FAILED).toList();
    if (!failed.isEmpty() && trials.stream().noneMatch(t -> t.status() == Trial.Status.DONE)) {
      Trial last = failed.get(failed.size() - 1);
      throw new CommandFailedException(
          "every trial failed; mend the simulator, and try it with `dowser check`. Trial "
              + last.number()
              + " "
              + last.outcome().orElseThrow());
    }
  }
}
