package dev.dowser.cli.csv;

import dev.dowser.core.task.Goal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** How Optuna, Ax, scikit-optimize and Dakota name the columns of their exports. */
final class ToolExports {
  private static final List<String> PARAMETER_PREFIXES = List.of("params_", "param_");
  private static final List<String> OUTPUT_PREFIXES =
      List.of("value_", "values_", "user_attrs_", "mean_test_");
  private static final Set<String> OPTUNA_COLUMNS = Set.of("number", "value", "duration", "state");
  private static final Pattern OPTUNA_OBJECTIVE = Pattern.compile("value|values?_.+");
  private static final Pattern OBJECTIVE =
      Pattern.compile("mean_test_.+|func_vals|obj_fn(_\\d+)?|response_fn_\\d+");
  private static final Set<String> AX_OR_DAKOTA = Set.of("trial_index", "arm_name", "eval_id");
  private static final Pattern AX_OR_DAKOTA_COLUMN =
      Pattern.compile(
          "trial_(index|status)|arm_name|generation_(method|node)|((fail|status)_)?reason"
              + "|is_feasible|time_(created|completed)|unnamed:_\\d+|eval_id|interface");

  private ToolExports() {}

  /** What these tools put before the name of an output, or of a parameter. */
  static List<String> prefixes(boolean output) {
    return output ? OUTPUT_PREFIXES : PARAMETER_PREFIXES;
  }

  /** Whether a column is marked as a parameter's. */
  static boolean isParameter(String column) {
    return PARAMETER_PREFIXES.stream().anyMatch(snakeCase(column)::startsWith);
  }

  /** Whether Optuna has a column of this name for its own use. */
  static boolean isBookkeeping(String name) {
    return OPTUNA_COLUMNS.contains(name.toLowerCase(Locale.ROOT));
  }

  /** Those of the unused columns that may hold the objective. */
  static List<Integer> objectives(List<String> header, List<Integer> unused) {
    List<String> names = header.stream().map(ToolExports::snakeCase).toList();
    boolean optuna = names.stream().anyMatch(ToolExports::isParameter);
    List<Integer> marked =
        unused.stream()
            .filter(
                i ->
                    (optuna && OPTUNA_OBJECTIVE.matcher(names.get(i)).matches())
                        || OBJECTIVE.matcher(names.get(i)).matches())
            .toList();
    // Ax and Dakota give a result the user's own name, so it is any column that is not theirs.
    return marked.isEmpty() && names.stream().anyMatch(AX_OR_DAKOTA::contains)
        ? unused.stream().filter(i -> !AX_OR_DAKOTA_COLUMN.matcher(names.get(i)).matches()).toList()
        : marked;
  }

  /** The direction in which a column of scikit-optimize is better; the other tools do not say. */
  static Optional<Goal> direction(String column) {
    String name = snakeCase(Units.strip(column));
    if (name.startsWith("mean_test_")) {
      return Optional.of(Goal.MAXIMIZE);
    }
    return name.equals("func_vals") ? Optional.of(Goal.MINIMIZE) : Optional.empty();
  }

  private static String snakeCase(String column) {
    return Cells.normalize(column).replace(' ', '_');
  }
}
