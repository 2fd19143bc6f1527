package dev.dowser.cli.command;

import dev.dowser.analysis.dynamics.DangerMap;
import dev.dowser.cli.study.States;
import dev.dowser.cli.study.StudyFile;
import dev.dowser.cli.text.Figures;
import dev.dowser.core.Study;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.task.Event;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command that reads the danger map of a study with {@code [states]}. */
abstract class DangerMapCommand extends StudyCommand {
  @Option(
      names = "--above",
      paramLabel = "Y",
      description = "Outputs above Y are dangerous; by default, the study's event.")
  private @Nullable Double above;

  @Option(names = "--below", paramLabel = "Y", description = "Outputs below Y are dangerous.")
  private @Nullable Double below;

  @Override
  final void execute(Invocation invocation, StudyFile file, Study study) throws IOException {
    States states =
        file.states()
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        "states", "is missing; this command needs a study of recorded states"));
    DangerMap map;
    if (above != null && below != null) {
      throw new InvalidInputException("--below", "does not go with --above; keep one");
    } else if (above != null) {
      double level = Invocation.checked("--above", above, OptionType.number());
      map = DangerMap.of(study, states.components(), Event.above(level));
    } else if (below != null) {
      double level = Invocation.checked("--below", below, OptionType.number());
      map = DangerMap.of(study, states.components(), Event.below(level));
    } else {
      map = DangerMap.of(study, states.components());
    }
    invocation.note("Danger is " + Figures.of(study.output(), map.event()));
    execute(invocation, states, map);
  }

  abstract void execute(Invocation invocation, States states, DangerMap map) throws IOException;
}
