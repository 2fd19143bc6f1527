package dev.dowser.cli.command;

import dev.dowser.cli.study.StudyFile;
import dev.dowser.cli.text.BadFileException;
import dev.dowser.core.Study;
import dev.dowser.core.plugin.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Parameters;

/** A command whose first argument is a study file. Faults are reported at their line in it. */
abstract class StudyCommand implements Subcommand {
  @Parameters(index = "0", paramLabel = "STUDY", description = "The study file.")
  private Path path = Path.of("");

  @Override
  public final void execute(Invocation invocation) throws IOException {
    refuseIncompletePath();
    int threads = invocation.threads();
    StudyFile file = new StudyFile(path, invocation.plugins(), invocation::note);
    try {
      execute(invocation, file, file.open(threads));
    } catch (InvalidInputException fault) {
      throw fault.key().filter(key -> key.startsWith("-")).isPresent() ? fault : file.locate(fault);
    }
  }

  // Tab completion stops at "wing.", since wing.toml and wing.dowser lie side by side.
  private void refuseIncompletePath() {
    Path meant = Path.of(path.toString().replaceFirst("\\.(dowser)?$", "") + ".toml");
    if ((Files.notExists(path) || Files.isDirectory(path)) && Files.isRegularFile(meant)) {
      throw new BadFileException(
          path.toString(), "is not a study file; did you mean " + meant + "?");
    }
  }

  abstract void execute(Invocation invocation, StudyFile file, Study study) throws IOException;
}
