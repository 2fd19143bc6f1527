package dev.dowser.cli.csv;

import dev.dowser.cli.text.BadFileException;
import dev.dowser.cli.text.Figures;
import dev.dowser.core.EarlierResult;
import dev.dowser.core.Outcome;
import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** Trials as CSV: what {@code trials} writes, and {@code import} reads back or from elsewhere. */
public final class TrialTable {
  // An import is one journal write, and every later command replays it.
  private static final int MAX_ROWS = 200_000;
  private static final String STATUS = "status";
  private static final String CHOSEN_BY = "chosen-by";
  private static final String FAILURE = "failure-reason";
  private static final Set<String> NO_RESULT =
      Set.of(
          "",
          "nan",
          "-nan",
          "inf",
          "+inf",
          "-inf",
          "infinity",
          "+infinity",
          "-infinity",
          "na",
          "n/a",
          "#n/a",
          "#num!",
          "#div/0!",
          "#value!",
          "null",
          "none",
          "-",
          "fail",
          "failed");

  private TrialTable() {}

  /** Writes every trial. */
  public static void write(Study study, PrintWriter out) {
    List<Trial> trials = study.trials();
    Set<String> outputs = new LinkedHashSet<>(List.of(study.output()));
    Set<String> members = new LinkedHashSet<>();
    for (Trial trial : trials) {
      trial.outcome().ifPresent(outcome -> outputs.addAll(outcome.outputs().keySet()));
      members.addAll(trial.origin().probabilities().keySet());
    }
    List<String> header = new ArrayList<>(List.of("trial", STATUS));
    header.addAll(study.space().names());
    // A simulator may echo a parameter among its outputs, or have a status of its own.
    outputs.forEach(name -> header.add(header.contains(name) ? "output:" + name : name));
    header.addAll(List.of(CHOSEN_BY, FAILURE));
    members.forEach(member -> header.add("p:" + member));
    CsvOutput csv = new CsvOutput(out, header);
    for (Trial trial : trials) {
      List<Object> cells = new ArrayList<>(List.of(trial.number(), trial.status()));
      cells.addAll(trial.point().values().values());
      addCells(cells, outputs, trial.outcome().map(Outcome::outputs).orElse(Map.of()));
      cells.add(trial.origin().chosenBy());
      cells.add(trial.outcome().flatMap(Outcome::failure).orElse("").replaceAll("\\R", " | "));
      addCells(cells, members, trial.origin().probabilities());
      csv.row(cells);
    }
  }

  /** The columns without which nothing can be imported. */
  public static List<String> requiredColumns(Study study) {
    List<String> columns = new ArrayList<>(CsvInput.columnsOf(study.space()));
    columns.add(study.output());
    return columns;
  }

  /**
   * Reads every row, with the further outputs that the constraints name or {@code trials} wrote.
   */
  public static List<EarlierResult> read(CsvInput csv, Study study, Consumer<String> notes) {
    List<CsvRow> rows = csv.rows(MAX_ROWS);
    Map<String, String> further = furtherOutputs(csv, study);
    List<EarlierResult> results = new ArrayList<>();
    for (CsvRow row : rows) {
      outcome(row, study.output(), further)
          .ifPresent(outcome -> results.add(new EarlierResult(row.point(study.space()), outcome)));
    }
    long failed = results.stream().filter(r -> r.outcome().failure().isPresent()).count();
    if (failed > 0) {
      notes.accept(
          Figures.count(failed, "row")
              + " without a result in '"
              + study.output()
              + "': counted as failed");
    }
    if (results.size() < rows.size()) {
      notes.accept(Figures.count(rows.size() - results.size(), "pending row") + " left out");
    }
    return results;
  }

  private static void addCells(List<Object> cells, Set<String> names, Map<String, Double> values) {
    names.forEach(name -> cells.add(values.containsKey(name) ? values.get(name) : ""));
  }

  /** The column of each further output. */
  private static Map<String, String> furtherOutputs(CsvInput csv, Study study) {
    Set<String> columns = new LinkedHashSet<>();
    List<String> all = csv.columns();
    int first = all.indexOf(study.output());
    if (first >= 0 && first < all.indexOf(CHOSEN_BY)) {
      columns.addAll(all.subList(first, all.indexOf(CHOSEN_BY)));
    }
    study.outputs().stream().filter(csv::has).forEach(columns::add);
    columns.remove(study.output());
    columns.removeAll(study.space().names());
    Map<String, String> byOutput = new LinkedHashMap<>();
    columns.forEach(column -> byOutput.put(column.replaceFirst("^output:", ""), column));
    return byOutput;
  }

  /** Nothing for a row that is still pending. */
  private static Optional<Outcome> outcome(CsvRow row, String output, Map<String, String> further) {
    String status = row.optionalText(STATUS).toLowerCase(Locale.ROOT);
    if (!holdsResult(row, output) && status.equals("pending")) {
      return Optional.empty();
    }
    if (!holdsResult(row, output) || status.equals("failed")) {
      String reason = row.optionalText(FAILURE);
      String cell = row.text(output);
      String found =
          cell.isEmpty() ? "an empty result" : "the result " + BadFileException.quote(cell);
      return Optional.of(
          Outcome.failed(reason.isEmpty() ? "imported as failed, with " + found : reason));
    }
    Map<String, Double> outputs = new LinkedHashMap<>();
    outputs.put(output, row.number(output));
    further.forEach(
        (name, column) -> {
          if (holdsResult(row, column)) {
            outputs.put(name, row.number(column));
          }
        });
    return Optional.of(Outcome.of(outputs));
  }

  private static boolean holdsResult(CsvRow row, String column) {
    return !NO_RESULT.contains(row.text(column).toLowerCase(Locale.ROOT));
  }
}
