package dev.dowser.cli.study;

import dev.dowser.analysis.dynamics.PrincipalComponents;
import dev.dowser.cli.csv.Columns;
import dev.dowser.cli.csv.CsvInput;
import dev.dowser.cli.csv.CsvRow;
import dev.dowser.core.Journal;
import dev.dowser.core.Point;
import dev.dowser.core.Space;
import dev.dowser.core.StudyBuilder;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.OptionType;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.CRC32;

/** Reads {@code [states]}: a recorded trajectory, whose principal components are the parameters. */
public final class States {
  private static final String CHECKSUM = "states.checksum";
  private static final double USUAL_REACH = 4;
  private static final int ROWS_THAT_SHOW_A_CLOCK = 20;
  private static final OptionType<List<String>> NAMES =
      OptionType.listOf(OptionType.text())
          .where("a list of different column names", all -> Set.copyOf(all).size() == all.size());

  private final List<String> columns;
  private final List<double[]> snapshots;
  private final PrincipalComponents components;
  private final Space space;

  States(Table keys, Path studyFile, Consumer<String> notes) {
    keys.allowOnly(List.of("snapshots", "sheet", "columns", "ignore", "components", "reach"));
    Path file = studyFile.resolveSibling(keys.get("snapshots", OptionType.text()));
    List<String> named = keys.find("columns", NAMES).orElse(List.of());
    CsvInput input = CsvInput.of(file, keys.sheet(), Columns.of(named), notes);
    List<String> ignored = keys.find("ignore", NAMES).orElse(List.of());
    for (String name : ignored) {
      if (!input.columns().contains(name)) {
        throw InvalidInputException.unknown("column", name, input.columns()).under("ignore");
      }
    }
    columns =
        (named.isEmpty() ? input.columns() : named)
            .stream().filter(name -> !ignored.contains(name)).toList();
    if (columns.isEmpty()) {
      throw new InvalidInputException("ignore", "leaves no column; keep those of the state");
    }
    snapshots = input.rows().stream().map(this::stateIn).toList();
    if (named.isEmpty()) {
      refuseClocks();
    }
    components =
        keys.find("components", OptionType.integer(1, PrincipalComponents.MOST_COMPONENTS))
            .map(count -> PrincipalComponents.of(snapshots, count))
            .orElseGet(() -> PrincipalComponents.of(snapshots));
    space = components.space(keys.find("reach", OptionType.number()).orElse(USUAL_REACH));
  }

  /** The names of the state's variables. */
  public List<String> columns() {
    return columns;
  }

  /** The recorded states. */
  public List<double[]> snapshots() {
    return snapshots;
  }

  /** Their principal components. */
  public PrincipalComponents components() {
    return components;
  }

  /** The state in a row that has the {@link #columns}. */
  public double[] stateIn(CsvRow row) {
    return columns.stream().mapToDouble(row::number).toArray();
  }

  Space space() {
    return space;
  }

  /** Has the study hand whole states to its simulator, unless its trials came from other data. */
  void configure(StudyBuilder study, Journal journal) {
    String checksum = checksum();
    Optional<String> recorded =
        journal.readFrom(0).stream()
            .filter(Journal.Configured.class::isInstance)
            .map(Journal.Configured.class::cast)
            .flatMap(entry -> Optional.ofNullable(entry.settings().get(CHECKSUM)).stream())
            .findFirst();
    if (!recorded.orElse(checksum).equals(checksum)) {
      throw new InvalidInputException(
          "states.snapshots",
          "the snapshots or their columns have changed, so the trials' coordinates would mean other"
              + " states; restore them, or start a new study under another file name");
    }
    study
        .inputs(this::stateAt)
        .remark(CHECKSUM, checksum)
        .remark(
            "states",
            String.format(
                Locale.ROOT,
                "%d snapshots of %d variables; the components hold %.1f%% of their variance",
                snapshots.size(),
                columns.size(),
                100 * components.explained()));
  }

  private Map<String, Object> stateAt(Point point) {
    double[] state = components.state(point);
    Map<String, Object> named = new LinkedHashMap<>();
    for (int i = 0; i < state.length; i++) {
      named.put(columns.get(i), state[i]);
    }
    return named;
  }

  // Of the numbers rather than the file, which a spreadsheet may save again in another form.
  private String checksum() {
    CRC32 sum = new CRC32();
    sum.update(String.join("\n", columns).getBytes(StandardCharsets.UTF_8));
    for (double[] snapshot : snapshots) {
      ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * snapshot.length);
      for (double value : snapshot) {
        bytes.putDouble(value + 0.0);
      }
      sum.update(bytes.array());
    }
    return Long.toHexString(sum.getValue());
  }

  // A time or a row number would swamp the components without any sign of trouble.
  private void refuseClocks() {
    for (int column = 0; column < columns.size(); column++) {
      int at = column;
      if (snapshots.size() >= ROWS_THAT_SHOW_A_CLOCK
          && IntStream.range(1, snapshots.size())
              .allMatch(row -> snapshots.get(row)[at] > snapshots.get(row - 1)[at])) {
        throw new InvalidInputException(
            "snapshots",
            "the column '%1$s' only rises, like a clock; add ignore = [\"%1$s\"], or list the state's columns"
                .formatted(columns.get(column)));
      }
    }
  }
}
