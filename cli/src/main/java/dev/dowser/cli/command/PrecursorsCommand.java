package dev.dowser.cli.command;

import dev.dowser.analysis.dynamics.DangerMap;
import dev.dowser.analysis.dynamics.Precursor;
import dev.dowser.cli.csv.CsvOutput;
import dev.dowser.cli.study.States;
import dev.dowser.core.plugin.OptionType;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Prints a typical state for each dangerous region of a dynamical system.")
final class PrecursorsCommand extends DangerMapCommand {
  @Option(
      names = "--clusters",
      paramLabel = "K",
      description = "So many clusters, rather than one for each connected region.")
  private @Nullable Integer clusters;

  @Option(
      names = "--recorded",
      description = "Looks among the snapshots alone, rather than all states within reach.")
  private boolean recorded;

  @Override
  void execute(Invocation invocation, States states, DangerMap map) {
    OptionalInt count =
        clusters == null
            ? OptionalInt.empty()
            : OptionalInt.of(
                Invocation.checked("--clusters", clusters, OptionType.integer(1, 100)));
    List<Precursor> precursors =
        recorded ? map.precursorsAmong(states.snapshots(), count) : map.precursors(count);
    List<String> header = new ArrayList<>(states.columns());
    header.addAll(List.of("mean", "sd", "worst", "share"));
    CsvOutput output = new CsvOutput(invocation.out(), header);
    for (Precursor each : precursors) {
      List<Double> cells = new ArrayList<>(each.state());
      cells.addAll(List.of(each.danger().mean(), each.danger().sd(), each.worst(), each.share()));
      output.row(cells);
    }
    if (precursors.isEmpty()) {
      invocation.note("The model finds no such state; run more trials, or choose a milder level");
    }
  }
}
