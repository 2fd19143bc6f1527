package dev.dowser.runner.program;

import dev.dowser.core.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** How a program gives its result, and whatever it needs to be told for that. */
interface Protocol {
  /** The files, relative to the trial's folder, from which the result is read. */
  List<ResultFile> resultFiles();

  /**
   * Reads the result.
   *
   * @throws dev.dowser.core.plugin.InvalidInputException with the reason, if there is none
   */
  Outcome read(Path folder, Consumer<String> notes) throws IOException;

  /** Writes what the program expects to find. */
  default void prepare(Path folder, Map<String, Object> values, int trial) throws IOException {}

  /** Arguments that follow the user's own. */
  default List<String> arguments() {
    return List.of();
  }

  /** Folders that go before the others on the program's PATH. */
  default List<String> searchPathPrefix() {
    return List.of();
  }

  /** Variables that the program expects. */
  default Map<String, String> environment() {
    return Map.of();
  }
}
