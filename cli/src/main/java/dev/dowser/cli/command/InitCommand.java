package dev.dowser.cli.command;

import dev.dowser.cli.text.BadFileException;
import dev.dowser.core.plugin.InvalidInputException;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Gives a commented study file to start from.")
final class InitCommand implements Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "STUDY",
      description = "The file to create; standard output by default.")
  private @Nullable Path file;

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      description =
          "optimum, the default; pareto, distribution, event, design, calibration or discrepancy.")
  private String kind = StudyKind.OPTIMUM.toString();

  @Override
  public void execute(Invocation invocation) throws IOException {
    String text = InvalidInputException.under("--kind", () -> StudyKind.named(kind)).startingFile();
    if (file == null) {
      invocation.out().print(text);
      return;
    }
    try {
      Path folder = file.toAbsolutePath().resolveSibling("");
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Files.writeString(file, text, StandardOpenOption.CREATE_NEW);
    } catch (FileAlreadyExistsException taken) {
      throw new BadFileException(
          taken.getFile(), "already exists, and is left as it is; give another name");
    }
    invocation.note("Wrote " + file + ". Edit it, then try it with `dowser check`");
  }
}
