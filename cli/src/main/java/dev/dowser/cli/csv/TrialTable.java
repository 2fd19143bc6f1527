package dev.dowser.cli.csv;

import dev.dowser.core.Outcome;
import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A study's trials as CSV, which {@link TrialImport} reads back. */
public final class TrialTable {
  static final String TRIAL = "trial";
  static final String STATUS = "status";
  static final String CHOSEN_BY = "chosen-by";
  static final String FAILURE = "failure-reason";

  private TrialTable() {}

  /** Writes some trials of a snapshot, with the columns that all of its trials need. */
  public static void write(Study study, List<Trial> rows, PrintWriter out) {
    List<Trial> trials = study.trials();
    Set<String> outputs = new LinkedHashSet<>(List.of(study.output()));
    Set<String> members = new LinkedHashSet<>();
    for (Trial trial : trials) {
      trial.outcome().ifPresent(outcome -> outputs.addAll(outcome.outputs().keySet()));
      trial.outcome().ifPresent(outcome -> outputs.addAll(outcome.lists().keySet()));
      members.addAll(trial.origin().probabilities().keySet());
    }
    // Pending rows need a column for each output that is to be filled in.
    outputs.addAll(study.outputs());
    List<String> header = new ArrayList<>(List.of(TRIAL, STATUS));
    header.addAll(study.space().names());
    // A simulator may echo a parameter among its outputs, or have a status of its own.
    Set<String> taken = new LinkedHashSet<>(header);
    taken.addAll(List.of(CHOSEN_BY, FAILURE));
    outputs.forEach(
        name -> header.add(taken.contains(name) ? ColumnMatcher.OUTPUT_PREFIX + name : name));
    header.addAll(List.of(CHOSEN_BY, FAILURE));
    members.forEach(member -> header.add("p:" + member));
    CsvOutput csv = new CsvOutput(out, header);
    for (Trial trial : rows) {
      List<Object> cells = new ArrayList<>(List.of(trial.number(), trial.status()));
      cells.addAll(CsvOutput.cells(study.space(), trial.point()));
      addCells(cells, outputs, trial.outcome().map(TrialTable::cellsOf).orElse(Map.of()));
      cells.add(trial.origin().chosenBy());
      cells.add(trial.outcome().flatMap(Outcome::failure).orElse("").replaceAll("\\R", " | "));
      addCells(cells, members, trial.origin().probabilities());
      csv.row(cells);
    }
  }

  /** Whether a table has the marks of one that {@link #write} wrote. */
  static boolean wrote(CsvInput csv) {
    return csv.has(CHOSEN_BY);
  }

  /** Whether a column of such a table holds neither a parameter nor an output. */
  static boolean isBookkeeping(String column) {
    String name = Cells.normalize(column);
    return name.startsWith("p:")
        || Stream.of(TRIAL, STATUS, CHOSEN_BY, FAILURE)
            .map(Cells::normalize)
            .anyMatch(name::equals);
  }

  private static Map<String, Object> cellsOf(Outcome outcome) {
    Map<String, Object> cells = new HashMap<>(outcome.outputs());
    outcome.lists().forEach((name, list) -> cells.put(name, NumberLists.format(list)));
    return cells;
  }

  private static void addCells(List<Object> cells, Set<String> names, Map<String, ?> values) {
    for (String name : names) {
      Object value = values.get(name);
      cells.add(value == null ? "" : value);
    }
  }
}
