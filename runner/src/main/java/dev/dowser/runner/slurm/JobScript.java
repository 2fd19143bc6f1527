package dev.dowser.runner.slurm;

import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.runner.program.RunFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The batch script of one trial. Every value in it is quoted, and so stays text. */
final class JobScript {
  static final Option<List<String>> SETUP =
      Option.of(
          "setup",
          OptionType.listOf(OptionType.text()).or(OptionType.text().map(List::of)),
          "Shell lines that run before the command, such as \"module load ansys\"");
  static final String FILE = "job.sh";
  static final String LOG = "slurm.log";

  /** Holds the id of the job that started in the folder. */
  static final String STARTED = ".dowser-job";

  private JobScript() {}

  /**
   * The first job to start in the folder claims it, so that even a job that was sent twice runs
   * once. A requeued job clears its earlier result and log. The last line records the exit code and
   * each result file's size, or -1, so that another machine can tell when the files are complete.
   */
  static String of(
      Path folder,
      List<String> setup,
      Map<String, String> environment,
      List<String> arguments,
      List<Path> resultFiles) {
    return """
        #!/bin/bash
        cd %1$s || exit 1
        (set -C; echo "$SLURM_JOB_ID" >%2$s) 2>/dev/null
        [ "$(cat %2$s)" = "$SLURM_JOB_ID" ] || exit 0
        rm -f %3$s %4$s
        : >%10$s
        trap 'dowser_stopped=1' HUP INT TERM
        (
        %5$s
        cd %1$s || exit 1
        %6$sexec %7$s >>%8$s 2>>%9$s </dev/null
        )
        dowser_code=$?
        [ -z "$dowser_stopped" ] || exit 143
        echo $dowser_code $(for f in %4$s; do wc -c 2>/dev/null <"$f" || echo -1; done) >%3$s
        exit $dowser_code
        """
        .formatted(
            quoted(folder),
            STARTED,
            RunFolder.EXIT,
            words(resultFiles.stream().map(source -> "./" + source).toList()),
            String.join("\n", setup),
            environment.entrySet().stream()
                .map(
                    variable ->
                        "export " + variable.getKey() + "=" + quoted(variable.getValue()) + "\n")
                .collect(Collectors.joining()),
            words(arguments),
            RunFolder.STDOUT,
            RunFolder.STDERR,
            LOG);
  }

  private static String words(List<String> words) {
    return words.stream().map(JobScript::quoted).collect(Collectors.joining(" "));
  }

  // sbatch refuses a script with a Windows line ending in it, even between quotes.
  private static String quoted(Object word) {
    return "'" + word.toString().replace("'", "'\\''").replace("\r", "'$'\\r''") + "'";
  }
}
