package dev.dowser.cli.compare;

import dev.dowser.cli.text.BadFileException;
import dev.dowser.cli.text.Figures;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.problems.Comparison;
import dev.dowser.problems.Measurement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Joins the shards of a comparison into what one process would have printed, or says why not. */
public final class Shards {
  private final List<String> labels;
  private final int repeats;
  private final int budget;
  private final Map<Run, List<Measurement>> runs = new HashMap<>();

  /** Expects every repeat of every label. */
  public Shards(List<String> labels, int repeats, int budget) {
    this.labels = labels;
    this.repeats = repeats;
    this.budget = budget;
  }

  /** Restricts a comparison to the shard that text such as "3/10" names. */
  public static void select(String text, Comparison comparison) {
    Matcher parts = Pattern.compile("(\\d{1,9})/(\\d{1,9})").matcher(text.strip());
    if (!parts.matches()) {
      throw new InvalidInputException(
          "--shard", "expected I/N, such as 3/10, but found " + BadFileException.quote(text));
    }
    comparison.shard(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
  }

  /** Takes in one file. A run that an earlier file held too is harmless if they agree. */
  public void add(String file, List<Measurement> measurements) {
    Map<Run, List<Measurement>> found = new LinkedHashMap<>();
    for (Measurement m : measurements) {
      Run run = new Run(m.strategy(), m.repeat());
      if (!labels.contains(m.strategy()) || m.repeat() > repeats || m.evaluations() > budget) {
        throw new BadFileException(
            file,
            run
                + " is not of this comparison; give the shards' own --strategies, --repeats and --budget");
      }
      found.computeIfAbsent(run, unused -> new ArrayList<>()).add(m);
    }
    found.forEach(
        (run, rows) -> {
          if (!runs.computeIfAbsent(run, unused -> rows).equals(rows)) {
            throw new BadFileException(
                file, run + " differs from its copy in another file; leave out the stale file");
          }
        });
  }

  /** Every measurement, by label and repeat. */
  public List<Measurement> merged() {
    long metrics =
        runs.values().stream().flatMap(List::stream).map(Measurement::metric).distinct().count();
    List<Measurement> all = new ArrayList<>();
    List<Run> incomplete = new ArrayList<>();
    for (String label : labels) {
      for (int repeat = 1; repeat <= repeats; repeat++) {
        Run run = new Run(label, repeat);
        List<Measurement> rows = runs.getOrDefault(run, List.of());
        if (rows.isEmpty()
            || rows.stream().filter(m -> m.evaluations() == budget).count() != metrics) {
          incomplete.add(run);
        }
        all.addAll(rows);
      }
    }
    if (!incomplete.isEmpty()) {
      throw new InvalidInputException(
          "--merge",
          "%s missing or cut short, first %s; give every shard's file, and run again any that did not finish"
              .formatted(Figures.count(incomplete.size(), "run"), incomplete.get(0)));
    }
    return all;
  }

  private record Run(String label, int repeat) {
    @Override
    public String toString() {
      return "repeat " + repeat + " of " + BadFileException.quote(label);
    }
  }
}
