package dev.dowser.cli.command;

import dev.dowser.cli.study.StudyFile;
import dev.dowser.cli.text.Figures;
import dev.dowser.cli.text.Json;
import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.OptionType;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Suggests points, one JSON object a line, and records them as pending.")
final class AskCommand extends StudyCommand {
  private static final int MOST_POINTS = 4096;

  @Option(names = "-n", paramLabel = "Q", description = "How many points; 1 by default.")
  private int count = 1;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Holds a parameter at this value, and chooses the rest; may be repeated.")
  private List<String> assignments = new ArrayList<>();

  @Override
  void execute(Invocation invocation, StudyFile file, Study study) {
    List<Trial> trials;
    try {
      trials =
          study.ask(
              Invocation.checked("-n", count, OptionType.integer(1, MOST_POINTS)),
              Assignments.read(assignments, study.space()));
    } catch (InvalidInputException fault) {
      throw Assignments.relabel(fault);
    }
    for (Trial trial : trials) {
      invocation
          .out()
          .print(
              "{\"trial\": "
                  + trial.number()
                  + ", \"params\": "
                  + Json.of(trial.point().values())
                  + (file.states().isPresent()
                      ? ", \"state\": " + Json.of(study.inputs(trial.point()))
                      : "")
                  + "}\n");
    }
    if (trials.size() < count) {
      invocation.note(
          (assignments.isEmpty()
                  ? "The space is used up: "
                  : "The points with these values are used up: ")
              + Figures.count(trials.size(), "point")
              + " left to suggest."
              + " To repeat points, set noisy = true");
    }
  }
}
