package dev.dowser.cli.command;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of every command that reads a table. */
final class SheetOption {
  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "The sheet to read, if the file is an .xlsx workbook; the first by default.")
  private @Nullable String name;

  @Nullable String name() {
    return name;
  }
}
