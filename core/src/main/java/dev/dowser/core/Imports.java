package dev.dowser.core;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Tells earlier results that are new from those that a study already holds. */
final class Imports {
  private record Row(Point point, Map<String, Double> outputs) {}

  private Imports() {}

  /**
   * Two entries for each new result. A row counts as often as it occurs, so replicates are kept.
   */
  static List<Journal.Entry> entriesForNew(List<EarlierResult> results, List<Trial> trials) {
    Map<Row, Integer> held = new HashMap<>();
    for (Trial trial : trials) {
      trial
          .outcome()
          .ifPresent(o -> held.merge(new Row(trial.point(), o.outputs()), 1, Integer::sum));
    }
    List<Journal.Entry> entries = new ArrayList<>();
    int number = trials.size();
    for (EarlierResult result : results) {
      if (held.merge(new Row(result.point(), result.outcome().outputs()), -1, Integer::sum) < 0) {
        entries.add(new Journal.Asked(++number, result.point().values(), Origin.IMPORTED));
        entries.add(new Journal.Told(number, result.outcome()));
      }
    }
    return entries;
  }
}
