package dev.dowser.cli.command;

import dev.dowser.cli.study.StudyFile;
import dev.dowser.core.Study;
import dev.dowser.core.plugin.InvalidInputException;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** A command whose first argument is a study file. Faults are reported at their line in it. */
abstract class StudyCommand implements Subcommand {
  @Parameters(index = "0", paramLabel = "STUDY", description = "The study file.")
  private Path path = Path.of("");

  @Override
  public final void execute(Invocation invocation) throws IOException {
    int threads = invocation.threads();
    StudyFile file = new StudyFile(path, invocation.plugins(), invocation::note);
    try {
      execute(invocation, file, file.open(threads));
    } catch (InvalidInputException fault) {
      throw fault.key().filter(key -> key.startsWith("-")).isPresent() ? fault : file.locate(fault);
    }
  }

  abstract void execute(Invocation invocation, StudyFile file, Study study) throws IOException;
}
