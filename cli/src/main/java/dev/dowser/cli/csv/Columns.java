package dev.dowser.cli.csv;

import dev.dowser.core.Parameter;
import dev.dowser.core.Space;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The columns that a reader wants from a table.
 *
 * @param required those that must be there; with none, any table of numbers will do
 * @param optional those that are read if they are there
 * @param choices those of either kind that hold text
 * @param outputs those of either kind that hold results, and so may be lists
 * @param headers for a name, the header that the user says it has
 */
public record Columns(
    List<String> required,
    List<String> optional,
    Set<String> choices,
    Set<String> outputs,
    Map<String, String> headers) {

  /** Columns of numbers that must all be there. */
  public static Columns of(List<String> required) {
    return new Columns(required, List.of(), Set.of(), Set.of(), Map.of());
  }

  /**
   * The columns that {@link CsvRow#point} reads: a fixed or conditional parameter may be left out.
   */
  public static Columns of(Space space) {
    List<String> required =
        space.varying().stream()
            .filter(each -> each.condition().isEmpty())
            .map(Parameter::name)
            .toList();
    return new Columns(
        required,
        space.names().stream().filter(name -> !required.contains(name)).toList(),
        space.parameters().stream()
            .filter(Parameter.Choice.class::isInstance)
            .map(Parameter::name)
            .collect(Collectors.toSet()),
        Set.of(),
        Map.of());
  }

  /** The required columns, then the optional ones. */
  List<String> all() {
    return Stream.concat(required.stream(), optional.stream()).toList();
  }
}
