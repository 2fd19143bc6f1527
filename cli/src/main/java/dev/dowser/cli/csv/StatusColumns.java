package dev.dowser.cli.csv;

import dev.dowser.cli.text.BadFileException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The columns that say how each run of an imported table ended. */
final class StatusColumns {
  private static final Set<String> NAMES = Set.of("status", "state", "trial status", "trial state");

  private final List<String> names;
  private final List<Integer> indices;
  private final Map<String, RowStatus> byWord = new HashMap<>();

  /** Takes the column that the user names, or else all with a usual name and no other use. */
  StatusColumns(CsvInput csv, Columns wanted) {
    String status = TrialTable.STATUS;
    names = csv.header().names();
    if (!wanted.all().contains(status)
        && (wanted.headers().containsKey(status) || (TrialTable.wrote(csv) && csv.has(status)))) {
      indices = csv.has(status) ? List.of(csv.indexOf(status)) : List.of();
    } else {
      indices =
          csv.header().matcher().unusedBy(wanted.all()).stream()
              .filter(index -> NAMES.contains(Cells.normalize(names.get(index))))
              .toList();
    }
  }

  RowStatus of(CsvRow row) {
    RowStatus worst = RowStatus.DONE;
    for (int index : indices) {
      RowStatus status =
          byWord.computeIfAbsent(
              row.textAt(index), word -> RowStatus.of(word).orElseThrow(() -> unknown(row, index)));
      // Only under `status` can a pending row be one that `trials` wrote for filling in.
      if (status == RowStatus.PENDING && !names.get(index).equalsIgnoreCase(TrialTable.STATUS)) {
        status = RowStatus.UNFINISHED;
      }
      worst = status.compareTo(worst) > 0 ? status : worst;
    }
    return worst;
  }

  /** The row's word for a failure. */
  String failure(CsvRow row) {
    return indices.stream()
        .map(row::textAt)
        .filter(word -> byWord.get(word) == RowStatus.FAILED)
        .findFirst()
        .orElse("");
  }

  private BadFileException unknown(CsvRow row, int index) {
    return row.faultUnder(
        names.get(index),
        "the status %s is unknown; write done, failed, running, pruned or cancelled, or give --column status= if no column holds a status"
            .formatted(BadFileException.quote(row.textAt(index))));
  }
}
