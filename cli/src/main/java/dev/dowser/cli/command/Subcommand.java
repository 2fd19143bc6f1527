package dev.dowser.cli.command;

import java.io.IOException;

/**
 * A command, with picocli's annotations, that {@link Commands} lists. Returning is exit code 0, an
 * InvalidInputException or BadFileException is 2, and any other exception is 1.
 */
interface Subcommand {
  void execute(Invocation invocation) throws IOException;
}
