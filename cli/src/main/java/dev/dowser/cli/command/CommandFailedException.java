package dev.dowser.cli.command;

/** A command could not do its job, although its input was right. The exit code is 1. */
final class CommandFailedException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  CommandFailedException(String message) {
    super(message);
  }
}
