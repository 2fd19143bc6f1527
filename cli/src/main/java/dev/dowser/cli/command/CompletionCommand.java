package dev.dowser.cli.command;

import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(description = "Prints a script for tab completion in bash and zsh.")
final class CompletionCommand implements Subcommand {
  @Spec private CommandSpec self = CommandSpec.create();

  @Override
  public void execute(Invocation invocation) {
    invocation.out().print(AutoComplete.bash("dowser", self.root().commandLine()));
  }
}
