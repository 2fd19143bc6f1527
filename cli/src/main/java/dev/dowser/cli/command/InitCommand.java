package dev.dowser.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dowser.cli.text.BadFileException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(description = "Gives a commented study file to start from.")
final class InitCommand implements Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "STUDY",
      description = "The file to create; standard output by default.")
  private @Nullable Path file;

  @Override
  public void execute(Invocation invocation) throws IOException {
    String text;
    try (InputStream template = InitCommand.class.getResourceAsStream("study.toml")) {
      text = new String(Objects.requireNonNull(template).readAllBytes(), UTF_8);
    }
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
