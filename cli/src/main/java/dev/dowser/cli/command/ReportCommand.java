package dev.dowser.cli.command;

import dev.dowser.cli.goal.AnswerKind;
import dev.dowser.cli.report.Page;
import dev.dowser.cli.study.StudyFile;
import dev.dowser.core.Study;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;

@Command(description = "Writes the answer, with charts, to one HTML file that works offline.")
final class ReportCommand extends StudyCommand {
  @Override
  void execute(Invocation invocation, StudyFile file, Study study) throws IOException {
    Page page = AnswerKind.of(study).report(name(file.path()), study, file.budget());
    Path report = Files.createDirectories(file.folder()).resolve("report.html");
    page.write(report);
    invocation.out().print(report + "\n");
  }

  // A file called study.toml takes its folder's name, which says more.
  private static String name(Path file) {
    Path whole = file.toAbsolutePath().normalize();
    String name = String.valueOf(whole.getFileName()).replaceFirst("(?i)\\.toml$", "");
    return name.equals("study") && whole.getNameCount() > 1
        ? whole.getName(whole.getNameCount() - 2).toString()
        : name;
  }
}
