package dev.dowser.cli.study;

import dev.dowser.analysis.LearnedPrior;
import dev.dowser.cli.csv.Columns;
import dev.dowser.cli.csv.CsvInput;
import dev.dowser.core.JointPrior;
import dev.dowser.core.Parameter;
import dev.dowser.core.Space;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.OptionType;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Reads each {@code [priors.NAME]}.
 *
 * @param studyFile the file, beside which a table's {@code data} is looked for
 * @param notes hears remarks on how that data was read
 */
record JointPriorTables(Path studyFile, Consumer<String> notes) {
  private static final List<String> NORMAL = List.of("mean", "sd", "correlation", "covariance");
  private static final OptionType<double[]> VECTOR =
      OptionType.listOf(OptionType.number())
          .map(list -> list.stream().mapToDouble(Double::doubleValue).toArray());
  private static final OptionType<double[][]> MATRIX =
      OptionType.listOf(VECTOR).map(rows -> rows.toArray(double[][]::new));

  /** Gives the space's parameters the joint priors under the file's top table. */
  Space.Builder addTo(Space.Builder space, Table top) {
    if (top.values().get("priors") instanceof List) {
      throw new InvalidInputException("priors", "give each one a name, as in [priors.wind]");
    }
    Table priors = top.table("priors");
    for (String name : priors.values().keySet()) {
      Space known = space.build();
      Table keys = InvalidInputException.under("priors", () -> priors.table(name));
      space.prior(InvalidInputException.under("priors." + name, () -> read(keys, known)));
      try {
        space.build();
      } catch (InvalidInputException fault) {
        throw new InvalidInputException("priors." + name, fault.problem());
      }
    }
    return space;
  }

  private JointPrior read(Table keys, Space space) {
    String kind = keys.get("prior", OptionType.oneOf("normal", "mixture", "learned"));
    List<String> own =
        kind.equals("normal")
            ? NORMAL
            : kind.equals("mixture") ? List.of("components") : List.of("data", "sheet");
    keys.allowOnly(Stream.concat(Stream.of("prior", "parameters"), own.stream()).toList());
    List<String> names = keys.get("parameters", OptionType.listOf(OptionType.text()));
    return switch (kind) {
      case "normal" -> normal(names, keys);
      case "mixture" -> mixture(names, keys.get("components", OptionType.listOf(Table.TYPE)));
      default -> learned(names, keys, space);
    };
  }

  private static JointPrior normal(List<String> names, Table keys) {
    double[] mean = keys.get("mean", VECTOR);
    if (keys.has("covariance")) {
      if (keys.has("sd") || keys.has("correlation")) {
        throw new InvalidInputException(
            "covariance", "stands for sd and correlation; give either it or them");
      }
      return JointPrior.normal(names, mean, keys.get("covariance", MATRIX));
    }
    OptionType<double[][]> correlation =
        MATRIX.or(OptionType.between(-1, 1).map(each -> allAlike(names.size(), each)));
    return JointPrior.normal(
        names,
        mean,
        keys.get("sd", VECTOR),
        keys.find("correlation", correlation).orElseGet(() -> allAlike(names.size(), 0)));
  }

  private static double[][] allAlike(int size, double correlation) {
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      Arrays.fill(matrix[i], correlation);
      matrix[i][i] = 1;
    }
    return matrix;
  }

  private static JointPrior mixture(List<String> names, List<Table> components) {
    double[] weights = new double[components.size()];
    JointPrior[] parts = new JointPrior[weights.length];
    for (int k = 0; k < weights.length; k++) {
      Table keys = components.get(k);
      try {
        keys.allowOnly(Stream.concat(Stream.of("weight"), NORMAL.stream()).toList());
        weights[k] = keys.get("weight", OptionType.positive());
        parts[k] = normal(names, keys);
      } catch (InvalidInputException fault) {
        throw fault.under("components[" + (k + 1) + "]");
      }
    }
    return JointPrior.mixture(weights, List.of(parts));
  }

  private JointPrior learned(List<String> names, Table keys, Space space) {
    Path data = studyFile.resolveSibling(keys.get("data", OptionType.text()));
    List<Parameter.Range> parameters = names.stream().map(name -> range(name, space)).toList();
    List<double[]> rows =
        CsvInput.of(data, keys.sheet(), Columns.of(names), notes).rows().stream()
            .map(row -> names.stream().mapToDouble(row::number).toArray())
            .toList();
    return LearnedPrior.of(parameters, rows);
  }

  private static Parameter.Range range(String name, Space space) {
    int index = space.names().indexOf(name);
    if (index < 0) {
      throw InvalidInputException.unknown("parameter", name, space.names()).under("parameters");
    }
    if (space.parameters().get(index) instanceof Parameter.Range range) {
      return range;
    }
    throw new InvalidInputException("parameters", name + " is a choice; leave it out");
  }
}
