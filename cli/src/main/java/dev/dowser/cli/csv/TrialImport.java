package dev.dowser.cli.csv;

import dev.dowser.cli.text.BadFileException;
import dev.dowser.cli.text.Figures;
import dev.dowser.core.EarlierResult;
import dev.dowser.core.Outcome;
import dev.dowser.core.Point;
import dev.dowser.core.Space;
import dev.dowser.core.goal.GoalDefinition;
import dev.dowser.core.output.GoalOutputs;
import dev.dowser.core.plugin.InvalidInputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads earlier results from a table that {@code trials}, another tool or a person wrote. */
public final class TrialImport {
  // An import is one journal write, and every later command replays it.
  private static final int MAX_ROWS = 200_000;
  private static final Pattern TRIAL_NUMBER = Pattern.compile("\\d{1,9}");
  private static final List<String> REASONS =
      List.of(TrialTable.FAILURE, "fail_reason", "status_reason", "system_attrs_fail_reason");

  private final CsvInput csv;
  private final Space space;
  private final StatusColumns statuses;
  private final List<OutputColumn> outputs;
  private final GoalOutputs goalOutputs;
  private final List<OutputColumn> required;
  private final Map<Note, Integer> counts = new LinkedHashMap<>();

  /** What became of one kind of row. */
  private record Note(String rows, String fate) {}

  private TrialImport(CsvInput csv, ImportColumns columns, Consumer<String> notes) {
    this.csv = csv;
    space = columns.study().space();
    statuses = new StatusColumns(csv, columns.wanted());
    outputs = columns.outputsIn(csv, notes);
    goalOutputs = GoalDefinition.of(columns.study().task()).outputs();
    required =
        outputs.stream().filter(each -> columns.requiredOutputs().contains(each.name())).toList();
  }

  /** The finished runs of a table that was opened with {@link ImportColumns#wanted}. */
  public static List<EarlierResult> read(
      CsvInput csv, ImportColumns columns, Consumer<String> notes) {
    columns.check(csv, notes);
    TrialImport reader = new TrialImport(csv, columns, notes);
    List<EarlierResult> results = reader.results();
    reader.counts.forEach(
        (note, count) -> notes.accept(Figures.count(count, note.rows()) + " " + note.fate()));
    return results;
  }

  private List<EarlierResult> results() {
    List<CsvRow> rows = csv.rows(MAX_ROWS);
    RowRounding rounding = new RowRounding(csv, space, outputs);
    rows.forEach(rounding::observe);
    boolean numbered = csv.has(TrialTable.TRIAL) && csv.has(TrialTable.STATUS);
    List<EarlierResult> results = new ArrayList<>();
    for (CsvRow row : rows) {
      String number = numbered ? row.textAt(csv.indexOf(TrialTable.TRIAL)) : "";
      int trial = TRIAL_NUMBER.matcher(number).matches() ? Integer.parseInt(number) : 0;
      outcome(row)
          .map(outcome -> new EarlierResult(point(row), outcome, trial, rounding.of(row)))
          .ifPresent(results::add);
    }
    return results;
  }

  private Point point(CsvRow row) {
    Point point = row.point(space);
    if (row.givesInactiveValue(space, point)) {
      count("row", "with a value for an inactive parameter: that value is dropped");
    }
    return point;
  }

  /** Nothing for a row that is left out. */
  private Optional<Outcome> outcome(CsvRow row) {
    return switch (statuses.of(row)) {
      case DONE -> Optional.of(result(row));
      case PENDING -> isFilledIn(row) ? Optional.of(result(row)) : leaveOut("pending row", "");
      case FAILED -> failure(row);
      case UNFINISHED -> leaveOut("unfinished row", "");
      case PRUNED ->
          leaveOut("pruned or early-stopped row", ", since a part of a run is no result");
      case CANCELLED -> leaveOut("cancelled or abandoned row", "");
    };
  }

  // R and pandas may turn an empty cell into NA or nan, so only a word marks a pending row failed.
  private boolean isFilledIn(CsvRow row) {
    return required.stream()
        .anyMatch(
            output ->
                !output.isMissingIn(row)
                    || row.text(output.columns().get(0))
                        .toLowerCase(Locale.ROOT)
                        .startsWith("fail"));
  }

  private Outcome result(CsvRow row) {
    for (OutputColumn output : required) {
      if (output.isMissingIn(row)) {
        count("row", "without a result in '" + output.name() + "': counted as failed");
        String cell = row.text(output.columns().get(0));
        return failed(
            row, cell.isEmpty() ? "an empty result" : "the result " + BadFileException.quote(cell));
      }
    }
    Outcome outcome = Outcome.of(Map.of());
    for (OutputColumn output : outputs) {
      outcome = output.isMissingIn(row) ? outcome : output.addTo(outcome, row);
    }
    requireFit(outcome, row);
    return outcome;
  }

  // The study would refuse it too, but could not name the line.
  private void requireFit(Outcome outcome, CsvRow row) {
    try {
      goalOutputs.leading(outcome);
    } catch (InvalidInputException fault) {
      throw row.fault(fault.problem());
    }
  }

  // Optuna records no values for the parameters that a trial did not live to ask for.
  private Optional<Outcome> failure(CsvRow row) {
    if (!row.hasPoint(space)) {
      return leaveOut("failed row", ", for lack of a parameter's value");
    }
    count("row", "marked as failed: counted so, whatever the result");
    return Optional.of(failed(row, "the status " + BadFileException.quote(statuses.failure(row))));
  }

  private Outcome failed(CsvRow row, String evidence) {
    return Outcome.failed(
        REASONS.stream()
            .filter(csv::has)
            .map(row::optionalText)
            .filter(reason -> !reason.isEmpty())
            .findFirst()
            .orElse("imported as failed, with " + evidence));
  }

  private Optional<Outcome> leaveOut(String rows, String why) {
    count(rows, "left out" + why);
    return Optional.empty();
  }

  private void count(String rows, String fate) {
    counts.merge(new Note(rows, fate), 1, Integer::sum);
  }
}
