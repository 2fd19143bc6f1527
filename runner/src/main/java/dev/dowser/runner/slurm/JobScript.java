package dev.dowser.runner.slurm;

import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.runner.program.Program;
import dev.dowser.runner.program.ResultFile;
import dev.dowser.runner.program.RunFolder;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;

/** The batch script of one trial. Every value in it is quoted, and so stays text. */
final class JobScript {
  static final Option<List<String>> SETUP =
      Option.of(
          "setup",
          OptionType.listOf(OptionType.text()).or(OptionType.text().map(List::of)),
          "Shell lines that run before the command, such as \"module load ansys\"");

  /** Starts the exit file of a job whose set-up failed. */
  static final String SETUP_FAILED = "setup";

  /** Holds the id of the job that started in the folder. */
  static final String STARTED = ".dowser-job";

  /** Holds the set-up line that is running, and remains if that line fails. */
  private static final String SETUP_LINE = ".dowser-setup";

  // Lines are gathered until they form a whole command. Unlike set -e, the trap spares the insides
  // of functions and sourced files, where the set-up scripts of many solvers ignore errors.
  // A line such as `[ -f x ] && source x` has not failed when its test is false.
  private static final String RUN_SETUP =
      """
      trap 'dowser_code=$?; [ ${#BASH_SOURCE[@]} -gt 1 ] || exit $dowser_code' ERR
      dowser_command=
      dowser_lines=(%s)
      for ((dowser_i = 0; dowser_i < ${#dowser_lines[@]}; dowser_i++)); do
        dowser_command+=${dowser_lines[dowser_i]}
        if ((dowser_i + 1 < ${#dowser_lines[@]})) && [[ $dowser_command = *\\\\ || $("$BASH" -n 2>&1 <<<"$dowser_command") ]]; then
          dowser_command+=$'\\n'
          continue
        fi
        printf '%%s\\n' "$dowser_command" >|"$dowser_setup"
        case $dowser_command in '['*'&&'* | 'test '*'&&'*) dowser_command+=$'\\n:' ;; esac
        eval "$dowser_command"
        dowser_command=
      done
      trap - ERR
      """;

  private JobScript() {}

  /**
   * The first job to start in the folder claims it, so that even a job that was sent twice runs
   * once. A requeued job clears its earlier result and log. The last line records the exit code and
   * each result file's size, or -1, so that another machine can tell when the files are complete.
   */
  static String of(Path folder, List<String> setup, Program program, List<String> arguments) {
    return """
        #!/bin/bash
        cd %1$s || exit 1
        (set -C; echo "$SLURM_JOB_ID" >%2$s) 2>/dev/null
        [ "$(cat %2$s)" = "$SLURM_JOB_ID" ] || exit 0
        dowser_setup=$PWD/%11$s
        (%12$s; rm -f %3$s "$dowser_setup" %4$s)
        : >%10$s
        trap 'dowser_stopped=1' HUP INT TERM
        (
        %5$scd %1$s || exit 1
        %6$sexec %7$s >>%8$s 2>>%9$s </dev/null
        )
        dowser_code=$?
        [ -z "$dowser_stopped" ] || exit 143
        if [ -e "$dowser_setup" ]; then
          echo "%13$s with exit code $dowser_code at: $(cat "$dowser_setup")" >%3$s
          exit 1
        fi
        dowser_size() {
          local file total=-1
          for file; do
            [ ! -f "$file" ] || total=$(((total < 0 ? 0 : total) + $(wc -c <"$file")))
          done
          echo $total
        }
        echo $dowser_code $(%12$s%14$s) >%3$s
        exit $dowser_code
        """
        .formatted(
            quoted(folder),
            STARTED,
            RunFolder.EXIT,
            program.resultFiles().stream()
                .map(file -> glob(file.pattern()))
                .collect(Collectors.joining(" ")),
            runSetup(setup),
            exports(program) + (setup.isEmpty() ? "" : findProgram(arguments.get(0))),
            words(arguments),
            RunFolder.STDOUT,
            RunFolder.STDERR,
            RunFolder.JOB_LOG,
            SETUP_LINE,
            "GLOBIGNORE=" + quoted("./" + String.join(":./", ResultFile.OWN_FILES)),
            SETUP_FAILED,
            program.resultFiles().stream()
                .map(file -> "; dowser_size " + glob(file.pattern()))
                .collect(Collectors.joining()));
  }

  private static String runSetup(List<String> setup) {
    List<String> lines = setup.stream().flatMap(String::lines).toList();
    return setup.isEmpty() ? "" : RUN_SETUP.formatted(words(lines));
  }

  // The PATH is extended on the node, so that what the set-up put on it stays.
  private static String exports(Program program) {
    StringBuilder lines = new StringBuilder();
    program
        .environment()
        .forEach((name, value) -> lines.append("export " + name + "=" + quoted(value) + "\n"));
    if (!program.searchPathPrefix().isEmpty()) {
      lines.append(
          "export PATH=" + quoted(String.join(":", program.searchPathPrefix())) + ":\"$PATH\"\n");
    }
    return lines.toString();
  }

  // With a set-up, only the node can tell whether the program exists.
  private static String findProgram(String name) {
    return """
        echo the search for %1$s >|"$dowser_setup"
        type -P -- %1$s >/dev/null || { echo %1$s is not on the PATH >&2; exit 127; }
        rm -f "$dowser_setup"
        """
        .formatted(quoted(name));
  }

  private static String glob(String pattern) {
    return quoted("./" + pattern).replaceAll("[*?]", "'$0'");
  }

  private static String words(List<String> words) {
    return words.stream().map(JobScript::quoted).collect(Collectors.joining(" "));
  }

  // sbatch refuses a script with a Windows line ending in it, even between quotes.
  private static String quoted(Object word) {
    return "'" + word.toString().replace("'", "'\\''").replace("\r", "'$'\\r''") + "'";
  }
}
