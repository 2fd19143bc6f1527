package dev.dowser.cli.command;

import dev.dowser.analysis.Posterior;
import dev.dowser.cli.csv.CsvOutput;
import dev.dowser.cli.study.StudyFile;
import dev.dowser.core.Point;
import dev.dowser.core.Study;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.OptionType;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Prints draws from the posterior, as CSV.")
final class SampleCommand extends StudyCommand {
  @Option(names = "-n", paramLabel = "N", description = "How many draws; 1000 by default.")
  private int count = 1000;

  @Override
  void execute(Invocation invocation, StudyFile file, Study study) {
    InvalidInputException.under(
        "-n", () -> OptionType.integer(1, Posterior.MOST_DRAWS).read(count));
    Posterior posterior = Posterior.of(study);
    posterior.warnings().forEach(study.task()::note);
    CsvOutput output = new CsvOutput(invocation.out(), study.space().names());
    for (Point draw : posterior.draws(count)) {
      output.row(List.copyOf(draw.values().values()));
    }
  }
}
