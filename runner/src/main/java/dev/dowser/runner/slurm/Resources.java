package dev.dowser.runner.slurm;

import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.plugin.Option;
import dev.dowser.core.plugin.OptionType;
import dev.dowser.core.plugin.Options;
import dev.dowser.runner.program.Program;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** What each job asks of the cluster, as arguments of sbatch. */
final class Resources {
  private static final Pattern SLURM_TIME =
      Pattern.compile("\\d+-\\d+(:\\d+){0,2}|\\d+(:\\d+){1,2}");
  private static final Pattern RESERVED =
      Pattern.compile(
          "--(array|chdir|clusters?|error|job-name|output|quiet|test-only|wait|wrap)(=.*)?|-[aDeJMoQW].*");

  private static final Option<String> PARTITION =
      Option.of("partition", OptionType.text(), "The partition");
  private static final Option<String> ACCOUNT =
      Option.of("account", OptionType.text(), "The account to charge");

  // A bare number is minutes to Slurm and seconds elsewhere in a study file, so it is refused.
  private static final Option<String> TIME =
      Option.of(
          "time",
          OptionType.<String>of(
                  "Slurm's \"1-12:00:00\"",
                  value -> Optional.of(value.toString()).filter(SLURM_TIME.asMatchPredicate()))
              .or(
                  OptionType.of(
                      OptionType.duration().toString(),
                      value ->
                          Optional.of(value)
                              .filter(text -> !(text instanceof Number))
                              .map(text -> minutes(OptionType.duration().read(text))))),
          "A job's time limit; by default the timeout, or else the partition's");
  private static final Option<Integer> CPUS =
      Option.of("cpus", OptionType.integer(1, 1_000_000), "CPUs for each job's task");
  private static final Option<String> MEMORY =
      Option.of(
          "memory",
          Program.WORD
              .map(size -> size.toUpperCase(Locale.ROOT).replaceFirst(" ?([KMGT])I?B?$", "$1"))
              .where("a size such as \"500M\" or \"4G\"", size -> size.matches("\\d+[KMGT]?")),
          "Memory on each node");
  private static final Option<List<String>> EXTRA_OPTIONS =
      Option.of(
          "sbatch-options",
          OptionType.listOf(OptionType.text().map(Resources::validateOption)),
          "Further options of sbatch, such as [\"--gres=gpu:1\"]");

  static final List<Option<?>> OPTIONS =
      List.of(PARTITION, ACCOUNT, TIME, CPUS, MEMORY, EXTRA_OPTIONS);

  private Resources() {}

  static List<String> of(Options options) {
    List<String> arguments = new ArrayList<>();
    options.find(PARTITION).ifPresent(name -> arguments.add("--partition=" + name));
    options.find(ACCOUNT).ifPresent(name -> arguments.add("--account=" + name));
    options
        .find(TIME)
        .or(() -> options.find(Program.TIMEOUT).map(Resources::minutes))
        .ifPresent(time -> arguments.add("--time=" + time));
    options.find(CPUS).ifPresent(count -> arguments.add("--cpus-per-task=" + count));
    options.find(MEMORY).ifPresent(size -> arguments.add("--mem=" + size));
    options.find(EXTRA_OPTIONS).ifPresent(arguments::addAll);
    return List.copyOf(arguments);
  }

  private static String minutes(Duration limit) {
    return Long.toString(limit.plusMinutes(1).minusMillis(1).toMinutes());
  }

  private static String validateOption(String option) {
    if (!option.startsWith("-") || option.matches("(?s)-[^=]*\\s.*")) {
      throw new InvalidInputException(
          "'" + option + "' is not one option; write each as a single item, --name=value");
    }
    if (RESERVED.matcher(option).matches()) {
      throw new InvalidInputException(
          "with '" + option + "' Dowser could not follow the job; remove it");
    }
    return option;
  }
}
