package dev.dowser.core.history;

import dev.dowser.core.EarlierResult;
import dev.dowser.core.Journal;
import dev.dowser.core.Origin;
import dev.dowser.core.Outcome;
import dev.dowser.core.Point;
import dev.dowser.core.Trial;
import dev.dowser.core.task.Memory;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tells earlier results that are new from those that a study already holds. */
public final class Imports {
  private static final Origin IMPORTED =
      new Origin(Origin.Source.IMPORT, "import", Map.of(), Memory.EMPTY);

  /** Failures at one point are equal whatever their reasons. */
  private record Row(Point point, Map<String, Double> outputs, Map<String, List<Double>> lists) {
    Row(Point point, Outcome outcome) {
      this(point, outcome.outputs(), outcome.lists());
    }
  }

  private Imports() {}

  /**
   * Two entries for each new result. A row counts as often as it occurs, so replicates are kept.
   */
  public static List<Journal.Entry> entriesForNew(List<EarlierResult> results, Snapshot snapshot) {
    Map<Row, Integer> held = new HashMap<>();
    for (Trial trial : snapshot.trials()) {
      trial.outcome().ifPresent(o -> held.merge(new Row(trial.point(), o), 1, Integer::sum));
    }
    List<Journal.Entry> entries = new ArrayList<>();
    int number = snapshot.size();
    for (EarlierResult result : results) {
      if (held.merge(new Row(result.point(), result.outcome()), -1, Integer::sum) < 0) {
        entries.add(new Journal.Asked(++number, result.point().values(), IMPORTED));
        entries.add(new Journal.Told(number, result.outcome()));
      }
    }
    return entries;
  }
}
