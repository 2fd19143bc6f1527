package dev.dowser.cli.report;

import dev.dowser.analysis.Estimate;
import dev.dowser.cli.report.Chart.Dot;
import dev.dowser.cli.report.Chart.Mark;
import dev.dowser.cli.report.Chart.Shade;
import dev.dowser.cli.text.Figures;
import dev.dowser.core.Parameter;
import dev.dowser.core.Point;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.Trial;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.OutputScale;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.core.task.Event;
import dev.dowser.core.text.Decimals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** The model's slices and contours through one point, with the trials on them. */
final class ResponseSurface {
  private static final double Z = StandardNormal.quantile(0.975);
  // These limits keep the page readable and small; parameters beyond them are not drawn.
  private static final int MOST_SLICES = 36;
  private static final int MOST_MAPPED = 3;
  private static final int BANDS = 9;
  private static final double MIN_OPACITY = 0.2;

  private final Page page;
  private final Study study;
  private final Space space;
  private final Model model;
  private final Slice slice;
  private final Focus focus;
  private final List<Integer> ranked;
  private final List<Trial> trials;

  private record Plane(int horizontal, int vertical) {}

  /**
   * Draws on a slice through the focus.
   *
   * @param influence of each parameter that can vary; the greatest are shown first
   */
  ResponseSurface(Page page, Study study, Slice slice, Focus focus, double[] influence) {
    this.page = page;
    this.study = study;
    this.focus = focus;
    space = study.space();
    model = study.model();
    this.slice = slice;
    trials = Thinning.of(study.trials());
    ranked =
        slice.active().stream().sorted(Comparator.comparingDouble(i -> -influence[i])).toList();
  }

  List<Html> cards() {
    List<Html> cards = new ArrayList<>(List.of(slices()));
    if (ranked.size() > 1) {
      cards.add(
          Page.wideCard(
              "Contours",
              "The model's "
                  + study.output()
                  + planesCaption()
                  + study
                      .task()
                      .event()
                      .map(e -> " The red line is where it is " + Decimals.exact(e.level()) + ".")
                      .orElse(""),
              contours()));
    }
    return cards;
  }

  /** Says which planes the {@link #contours} show, to end a sentence. */
  String planesCaption() {
    String dots =
        " Dots are trials" + (trials.size() < study.trials().size() ? ", a sample of them" : "");
    return space.varying().size() == 2
        ? " over both parameters." + dots + "."
        : " over pairs of the parameters that matter most, with the others held at "
            + focus.name()
            + "."
            + dots
            + ", fainter the further they lie from the plane.";
  }

  /** The model's output over each pair of the leading parameters. */
  Html contours() {
    OutputScale scale = model.observations().scale();
    Shade shade = focus.seeksHigh() ? Shade.DARK_WHEN_HIGH : Shade.DARK_WHEN_LOW;
    double outline = study.task().event().map(Event::level).orElse(Double.NaN);
    List<Plane> planes = new ArrayList<>();
    for (int second = 1; second < Math.min(MOST_MAPPED, ranked.size()); second++) {
      for (int first = 0; first < second; first++) {
        planes.add(
            ranked.size() == 2
                ? new Plane(Collections.min(ranked), Collections.max(ranked))
                : new Plane(ranked.get(first), ranked.get(second)));
      }
    }
    List<double[]> fields =
        planes.stream()
            .map(plane -> slice.plane(plane.horizontal, plane.vertical))
            .map(
                grid ->
                    withinConstraints(
                        grid, Arrays.stream(model.means(grid)).map(scale::toOutput).toArray()))
            .toList();
    double[] levels = levels(fields);
    List<Html> maps = new ArrayList<>();
    for (int i = 0; i < planes.size(); i++) {
      maps.add(
          page.draw(
              trialsOn(planes.get(i))
                  .field(study.output(), shade, fields.get(i), levels, outline)));
    }
    return Html.of("div.maps", maps);
  }

  private Chart trialsOn(Plane plane) {
    Chart chart =
        new Chart(slice.axis(plane.horizontal), slice.axis(plane.vertical))
            .add(
                Mark.DOTS,
                "",
                Chart.TRIAL,
                dots(Trial.Status.DONE, plane.horizontal, plane.vertical))
            .add(
                Mark.CROSSES,
                "Failed",
                Chart.ALARM,
                dots(Trial.Status.FAILED, plane.horizontal, plane.vertical));
    Point centre = slice.centre();
    Dot star =
        new Dot(
            Slice.place(space, plane.horizontal, centre),
            Slice.place(space, plane.vertical, centre),
            "Recommended",
            1);
    return focus.isRecommended()
        ? chart.add(Mark.STAR, "Recommended", Chart.ACCENT, List.of(star))
        : chart;
  }

  private Html slices() {
    List<Integer> shown = ranked.subList(0, Math.min(MOST_SLICES, ranked.size()));
    List<List<Estimate>> curves = shown.stream().map(index -> predict(slice.line(index))).toList();
    DoubleSummaryStatistics span =
        Arrays.stream(model.observations().outputs()).summaryStatistics();
    curves.stream().flatMap(List::stream).mapToDouble(Estimate::value).forEach(span);
    double margin = 0.06 * (span.getMax() - span.getMin());
    Axis output =
        margin > 0
            ? Axis.linear(study.output()).between(span.getMin() - margin, span.getMax() + margin)
            : Axis.linear(study.output());
    List<Html> charts = new ArrayList<>();
    for (int i = 0; i < shown.size(); i++) {
      int index = shown.get(i);
      Chart chart =
          new Chart(slice.axis(index), output)
              .add(Mark.DOTS, "", Chart.TRIAL, dots(Trial.Status.DONE, index));
      double[] places = places(index, slice.line(index));
      if (space.varying().get(index) instanceof Parameter.Choice) {
        chart.whiskers("", Chart.MODEL, places, curves.get(i));
      } else {
        chart.curve("", Chart.MODEL, places, curves.get(i));
      }
      study.task().event().ifPresent(event -> chart.markY("", Chart.ALARM, event.level()));
      if (ranked.size() > 1 || focus.isRecommended()) {
        chart.markX("", Chart.ACCENT, Slice.place(space, index, slice.centre()));
      }
      charts.add(page.draw(chart));
    }
    String caption =
        space.varying().size() == 1
            ? "The model's " + study.output() + " with its 95% band. Dots are trials."
            : "The model's "
                + study.output()
                + " with its 95% band as one parameter moves and the others stay at "
                + focus.name()
                + " (orange). Dots are trials, fainter the further they lie from the slice."
                + (space.constraints().isEmpty() ? "" : " A slice may leave the constraints.")
                + conditionsCaption()
                + (shown.size() < ranked.size()
                    ? " Only the " + MOST_SLICES + " that matter most are shown."
                    : "");
    return shown.size() == 1
        ? Page.card("The model", caption, charts)
        : Page.wideCard(
            "Slices", caption, Html.of(shown.size() > 2 ? "div.multiples" : "div.pair", charts));
  }

  private String conditionsCaption() {
    if (!Slice.hasConditions(space)) {
      return "";
    }
    List<String> inactive =
        space.varying().stream()
            .map(Parameter::name)
            .filter(name -> !slice.centre().has(name))
            .toList();
    return (inactive.isEmpty()
            ? ""
            : " Inactive there, and not drawn: " + String.join(", ", inactive) + ".")
        + " A parameter that becomes active along a slice is held at the middle of its range, so another branch may be better than it looks.";
  }

  private List<Estimate> predict(List<Point> points) {
    Predictions predictions = model.predict(slice.encoded(points));
    OutputScale scale = model.observations().scale();
    List<Estimate> estimates = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      double mean = predictions.means()[i];
      double halfWidth = Z * Math.sqrt(predictions.variances()[i]);
      double one = scale.toOutput(mean - halfWidth);
      double other = scale.toOutput(mean + halfWidth);
      estimates.add(new Estimate(scale.toOutput(mean), Math.min(one, other), Math.max(one, other)));
    }
    return estimates;
  }

  /** The trials against two parameters, or against one and the output. */
  private List<Dot> dots(Trial.Status status, int... free) {
    return trials.stream()
        .filter(trial -> trial.status() == status)
        .filter(
            trial ->
                Arrays.stream(free)
                    .allMatch(index -> trial.point().has(space.varying().get(index).name())))
        .map(
            trial ->
                new Dot(
                    Slice.place(space, free[0], trial.point()),
                    free.length > 1 ? Slice.place(space, free[1], trial.point()) : trial.value(),
                    "Trial "
                        + trial.number()
                        + (status == Trial.Status.FAILED
                            ? " failed"
                            : free.length > 1
                                ? ": " + study.output() + " = " + Figures.of(trial.value())
                                : ""),
                    MIN_OPACITY
                        + (1 - MIN_OPACITY) * slice.proximity(space.encode(trial.point()), free)))
        .toList();
  }

  // Under an equality almost no node is valid, so nothing is masked then.
  private double[] withinConstraints(Points grid, double[] values) {
    if (space.domain().isConstrained()) {
      boolean[] valid = space.domain().areValid(grid);
      if (IntStream.range(0, valid.length).filter(i -> valid[i]).count() > 2 * Slice.NODES) {
        Arrays.setAll(values, i -> valid[i] ? values[i] : Double.NaN);
      }
    }
    return values;
  }

  // Equal steps hide a skewed function's basins and quantiles hide its peaks, so levels blend both.
  private static double[] levels(List<double[]> fields) {
    double[] sorted =
        fields.stream().flatMapToDouble(Arrays::stream).filter(Double::isFinite).sorted().toArray();
    return IntStream.range(1, sorted.length == 0 ? 0 : BANDS)
        .mapToDouble(
            band -> {
              double share = (double) band / BANDS;
              double even = sorted[0] + share * (sorted[sorted.length - 1] - sorted[0]);
              return even + (1 - share * share) * (sorted[(int) (share * sorted.length)] - even);
            })
        .sorted()
        .distinct()
        .toArray();
  }

  private double[] places(int index, List<Point> points) {
    return Chart.column(points, point -> Slice.place(space, index, point));
  }
}
