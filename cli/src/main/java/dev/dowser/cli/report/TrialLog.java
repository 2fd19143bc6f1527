package dev.dowser.cli.report;

import dev.dowser.cli.text.Figures;
import dev.dowser.core.Outcome;
import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** What was run: the failures, who chose each point, and every trial. None of it needs a model. */
final class TrialLog {
  private static final int MOST_REASONS = 15;
  private static final int MOST_NUMBERS = 12;

  private final Study study;
  private final List<Trial> trials;

  TrialLog(Study study) {
    this.study = study;
    trials = study.trials();
  }

  List<Html> cards(Page page) {
    List<Html> cards = new ArrayList<>();
    List<Trial> fromPortfolio =
        trials.stream().filter(t -> !t.origin().probabilities().isEmpty()).toList();
    if (!fromPortfolio.isEmpty()) {
      cards.add(portfolio(page, fromPortfolio));
    }
    if (trials.stream().anyMatch(trial -> trial.status() == Trial.Status.FAILED)) {
      cards.add(failures());
    }
    if (!trials.isEmpty()) {
      cards.add(table(page));
    }
    return cards;
  }

  // Each trial's shares span its own width, so that a single trial shows too.
  private static Html portfolio(Page page, List<Trial> all) {
    List<Trial> shown = Thinning.of(all);
    List<String> members =
        all.stream().flatMap(t -> t.origin().probabilities().keySet().stream()).distinct().toList();
    double[] edges = new double[2 * shown.size()];
    Arrays.setAll(
        edges,
        i ->
            (i + 1) / 2 < shown.size()
                ? shown.get((i + 1) / 2).number() - 0.5
                : shown.get(i / 2).number() + 0.5);
    Chart chart =
        new Chart(
            Axis.of("trial", Axis.Scale.WHOLE).between(edges[0], edges[edges.length - 1]),
            Axis.of("chance of choosing", Axis.Scale.PERCENT).between(0, 1));
    double[] lows = new double[edges.length];
    for (String member : members) {
      double[] highs = lows.clone();
      Arrays.setAll(
          highs,
          i -> highs[i] + shown.get(i / 2).origin().probabilities().getOrDefault(member, 0.0));
      long chosen = all.stream().filter(trial -> trial.origin().chosenBy().equals(member)).count();
      chart.area(member + " (" + chosen + ")", members.indexOf(member), edges, lows, highs);
      lows = highs;
    }
    return Page.wideCard(
        "The portfolio",
        "Each member's chance of choosing the next point. In brackets, how many it chose.",
        page.draw(chart));
  }

  private Html failures() {
    Map<String, List<Integer>> byReason = new LinkedHashMap<>();
    for (Trial trial : trials) {
      trial
          .outcome()
          .flatMap(Outcome::failure)
          .ifPresent(
              reason ->
                  byReason
                      .computeIfAbsent(reason, unused -> new ArrayList<>())
                      .add(trial.number()));
    }
    List<List<Object>> rows =
        byReason.entrySet().stream()
            .sorted(Comparator.comparingInt(each -> -each.getValue().size()))
            .limit(MOST_REASONS)
            .map(
                each ->
                    List.<Object>of(
                        each.getValue().size(),
                        numbers(each.getValue()),
                        Html.of("code", each.getKey())))
            .toList();
    return Page.wideCard(
        "Failures",
        Figures.count(byReason.values().stream().mapToInt(List::size).sum(), "trial")
            + " gave no result."
            + (rows.size() < byReason.size()
                ? " These are the commonest reasons; the table of trials has them all."
                : ""),
        Html.table(List.of("Count", "Trials", "Reason"), rows));
  }

  private static Object cell(Outcome outcome, String output) {
    List<Double> list = outcome.lists().get(output);
    return list != null ? Figures.list(list) : outcome.outputs().getOrDefault(output, Double.NaN);
  }

  private static String numbers(List<Integer> all) {
    return all.stream().limit(MOST_NUMBERS).map(Object::toString).collect(Collectors.joining(", "))
        + (all.size() > MOST_NUMBERS ? ", …" : "");
  }

  private Html table(Page page) {
    Set<String> outputs = new LinkedHashSet<>(List.of(study.output()));
    trials.forEach(trial -> trial.outcome().ifPresent(o -> outputs.addAll(o.outputs().keySet())));
    trials.forEach(trial -> trial.outcome().ifPresent(o -> outputs.addAll(o.lists().keySet())));
    boolean anyFailed = trials.stream().anyMatch(trial -> trial.status() == Trial.Status.FAILED);
    List<String> header = new ArrayList<>(List.of("trial", "status"));
    header.addAll(outputs);
    header.addAll(study.space().names());
    header.addAll(anyFailed ? List.of("chosen by", "reason") : List.of("chosen by"));
    List<List<Object>> rows = new ArrayList<>();
    for (Trial trial : trials) {
      boolean infeasible = trial.status() == Trial.Status.DONE && !study.isFeasible(trial);
      List<Object> row =
          new ArrayList<>(List.of(trial.number(), infeasible ? "not feasible" : trial.status()));
      for (String name : outputs) {
        row.add(trial.outcome().map(outcome -> cell(outcome, name)).orElse(Double.NaN));
      }
      study
          .space()
          .names()
          .forEach(name -> row.add(trial.point().values().getOrDefault(name, Double.NaN)));
      row.add(trial.origin().chosenBy());
      if (anyFailed) {
        row.add(trial.outcome().flatMap(Outcome::failure).orElse(""));
      }
      rows.add(row);
    }
    return Page.wideCard(
        "All trials",
        "Click a heading to sort. Hover over a number to see it in full.",
        page.sortable(header, rows));
  }
}
