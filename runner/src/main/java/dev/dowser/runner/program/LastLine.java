package dev.dowser.runner.program;

import dev.dowser.core.Outcome;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.runner.result.ResultText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** The result is the last line of a file that is not blank. */
record LastLine(Path file) implements Protocol {
  @Override
  public List<ResultFile> resultFiles() {
    return List.of(ResultFile.of(file));
  }

  @Override
  public Outcome read(Path folder, Consumer<String> notes) throws IOException {
    String line =
        new OutputFile(folder.resolve(file))
            .lastLine()
            .orElseThrow(
                () ->
                    new InvalidInputException("no number: " + RunFolder.name(file) + " is empty"));
    try {
      return ResultText.parse(line);
    } catch (InvalidInputException fault) {
      throw new InvalidInputException(
          "no number on the last line of " + RunFolder.name(file) + ": " + fault.problem());
    }
  }
}
