package dev.dowser.cli.report;

import dev.dowser.analysis.Optimum;
import dev.dowser.cli.report.Chart.Dot;
import dev.dowser.cli.report.Chart.Mark;
import dev.dowser.cli.text.Figures;
import dev.dowser.core.Parameter;
import dev.dowser.core.Point;
import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import dev.dowser.core.task.Goal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Where the optimum is, and how the search got there. */
final class OptimumAnswer implements Answer {
  private static final int MOST_IN_A_SENTENCE = 4;
  private static final int FEWEST_DIGITS = 6;

  private final Study study;
  private final Optimum optimum;
  private final Optional<Trial> best;
  private final boolean maximizing;
  private final int digits;

  OptimumAnswer(Study study) {
    this.study = study;
    optimum = Optimum.of(study);
    best = study.best();
    maximizing = study.task().goal() == Goal.MAXIMIZE;
    DoubleSummaryStatistics span =
        Arrays.stream(study.searchModel().observations().outputs()).summaryStatistics();
    digits =
        Math.max(
            FEWEST_DIGITS, Figures.digitsToShow(optimum.mean(), span.getMax() - span.getMin()) + 1);
  }

  @Override
  public Point centre() {
    return optimum.point();
  }

  @Override
  public String centreName() {
    return "the recommended point";
  }

  @Override
  public List<Html> describe(Page page, Landscape landscape) {
    page.answer(sentence());
    if (!optimum.isFeasible()) {
      page.warn("no point is known to be feasible; the recommended one only has the best chance.");
    }
    best.ifPresent(
        trial ->
            page.tile(
                "Best observed", Figures.of(trial.value(), digits), "in trial " + trial.number()));
    page.tile(
        "The model's optimum",
        Figures.of(optimum.mean(), digits),
        "standard deviation " + Figures.of(optimum.sd(), 2));
    List<Trial> records = records();
    List<Html> cards = new ArrayList<>(List.of(progress(page, records)));
    if (records.size() > 2) {
      cards.add(closingIn(page, records));
    }
    cards.add(points());
    return cards;
  }

  private String sentence() {
    String extreme = (maximizing ? "highest " : "lowest ") + study.output();
    if (best.isEmpty()) {
      return "No trial so far has a result within the bounds and constraints.";
    }
    return study.task().isNoisy()
        ? "The model puts the %s at %s ± %s%s."
            .formatted(
                extreme,
                Figures.of(optimum.mean(), digits),
                Figures.of(optimum.sd(), 2),
                where(optimum.point()))
        : "The %s found is %s, in trial %s%s."
            .formatted(
                extreme,
                Figures.of(best.get().value(), digits),
                best.get().number(),
                where(best.get().point()));
  }

  private static String where(Point point) {
    return point.values().size() <= MOST_IN_A_SENTENCE
        ? ", with " + Figures.of(point.values())
        : "";
  }

  /** The trials that were the best when they came. */
  private List<Trial> records() {
    List<Trial> records = new ArrayList<>();
    for (Trial trial : study.trials()) {
      if (study.isFeasible(trial)
          && (records.isEmpty() || lead(trial, records.get(records.size() - 1)) > 0)) {
        records.add(trial);
      }
    }
    return records;
  }

  private double lead(Trial trial, Trial other) {
    return maximizing ? trial.value() - other.value() : other.value() - trial.value();
  }

  private Html progress(Page page, List<Trial> records) {
    List<Trial> done =
        Thinning.of(study.trials().stream().filter(t -> t.status() == Trial.Status.DONE).toList());
    List<Dot> steps = new ArrayList<>(dots(records));
    best.ifPresent(trial -> steps.add(new Dot(study.trials().size(), trial.value(), "", 1)));
    Chart chart =
        new Chart(trialAxis(), Axis.linear(study.output()))
            .add(
                Mark.DOTS,
                "Trial",
                Chart.TRIAL,
                dots(done.stream().filter(study::isFeasible).toList()))
            .add(
                Mark.CROSSES,
                "Not feasible",
                Chart.ALARM,
                dots(done.stream().filter(t -> !study.isFeasible(t)).toList()))
            .add(Mark.STEPS, "Best so far", Chart.MODEL, steps);
    return Page.card(
        "Best so far", "The trials' results, and the best up to each.", page.draw(chart));
  }

  private Html closingIn(Page page, List<Trial> records) {
    Trial last = records.get(records.size() - 1);
    List<Dot> gaps = new ArrayList<>();
    records
        .subList(0, records.size() - 1)
        .forEach(t -> gaps.add(new Dot(t.number(), lead(last, t), "Trial " + t.number(), 1)));
    List<Dot> steps = new ArrayList<>(gaps);
    steps.add(new Dot(last.number(), gaps.get(gaps.size() - 1).y(), "", 1));
    Chart chart =
        new Chart(trialAxis(), Axis.of("gap to the best " + study.output(), Axis.Scale.LOG))
            .add(Mark.STEPS, "", Chart.MODEL, steps)
            .add(Mark.DOTS, "Improvement", Chart.MODEL, gaps)
            .markX("Best trial", Chart.ACCENT, last.number());
    return Page.card(
        "Closing in",
        "What was still to gain after each improvement, on a log axis.",
        page.draw(chart));
  }

  private Axis trialAxis() {
    return Axis.of("trial", Axis.Scale.WHOLE).between(0, study.trials().size() + 1);
  }

  private static List<Dot> dots(List<Trial> trials) {
    return trials.stream()
        .map(t -> new Dot(t.number(), t.value(), "Trial " + t.number(), 0.7))
        .toList();
  }

  private Html points() {
    List<List<String>> rows = new ArrayList<>();
    for (Parameter parameter : study.space().parameters()) {
      rows.add(
          List.of(
              parameter.name(),
              best.map(trial -> cell(trial.point().values(), parameter)).orElse(""),
              cell(optimum.point().values(), parameter),
              parameter + (isAtBound(parameter) ? "; the optimum is at a bound" : "")));
    }
    return Page.wideCard(
        "The point",
        "The best trial was run. The recommended point is the model's optimum, and the better guess when results are noisy.",
        Html.table(List.of("Parameter", "Best trial", "Recommended", "Range"), rows));
  }

  private boolean isAtBound(Parameter parameter) {
    return parameter instanceof Parameter.Range range
        && range.low() < range.high()
        && List.of(range.low(), range.high()).contains(optimum.point().real(range.name()));
  }

  private static String cell(Map<String, Object> values, Parameter parameter) {
    Object value = values.get(parameter.name());
    return value instanceof Double real ? Figures.of(real) : String.valueOf(value);
  }
}
