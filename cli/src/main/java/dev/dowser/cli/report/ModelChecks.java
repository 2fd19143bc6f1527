package dev.dowser.cli.report;

import dev.dowser.analysis.Diagnostics;
import dev.dowser.analysis.Sensitivity;
import dev.dowser.cli.text.Figures;
import dev.dowser.core.Study;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;

/** Whether the model can be trusted, and which parameters it says matter. */
final class ModelChecks {
  private static final int MOST_BARS = 12;

  private final Study study;
  private final Diagnostics diagnostics;
  private final Sensitivity sensitivity;

  ModelChecks(Study study) {
    this.study = study;
    diagnostics = Diagnostics.of(study);
    sensitivity = Sensitivity.of(study);
  }

  /** Each varying parameter's total share of the variance; none if that is not defined. */
  double[] influence() {
    return sensitivity.indices().values().stream()
        .mapToDouble(Sensitivity.Indices::total)
        .toArray();
  }

  List<Html> describe(Page page) {
    diagnostics.warnings().forEach(warning -> page.warn(warning + "."));
    diagnostics
        .explained()
        .ifPresent(
            share ->
                page.tile(
                    "Model fit",
                    percent(Math.floor(1000 * Math.max(0, share)) / 1000),
                    "of unseen variation explained"));
    return List.of(sensitivity(), leaveOneOut(page));
  }

  private Html leaveOneOut(Page page) {
    String heading = "Leave-one-out fit";
    List<Diagnostics.LeftOut> shown = Thinning.of(diagnostics.leftOut());
    if (shown.size() < 2) {
      return Page.card(
          heading,
          "This needs two results, and a surrogate that can predict each from the others.");
    }
    double[] observed = Chart.column(shown, Diagnostics.LeftOut::observed);
    DoubleSummaryStatistics span = Arrays.stream(observed).summaryStatistics();
    double[] ends = {span.getMin(), span.getMax()};
    shown.forEach(each -> span.accept(each.predicted().value()));
    double margin = 0.1 * (span.getMax() - span.getMin());
    Axis predicted = Axis.linear("predicted " + study.output());
    Chart chart =
        new Chart(
                Axis.linear("observed " + study.output()),
                margin > 0
                    ? predicted.between(span.getMin() - margin, span.getMax() + margin)
                    : predicted)
            .add(Chart.Mark.DASHES, "", Chart.TRIAL, ends, ends)
            .whiskers(
                "",
                Chart.MODEL,
                observed,
                shown.stream().map(Diagnostics.LeftOut::predicted).toList());
    return Page.card(
        heading,
        "Each result, predicted from all the others. A good model keeps to the diagonal. "
            + percent(diagnostics.coverage().orElseThrow())
            + " of the results lie within their 95% intervals.",
        page.draw(chart));
  }

  private Html sensitivity() {
    List<Html> bars =
        sensitivity.indices().entrySet().stream()
            .sorted(Comparator.comparingDouble(each -> -each.getValue().total()))
            .map(ModelChecks::bar)
            .toList();
    int shown = Math.min(MOST_BARS, bars.size());
    return Page.card(
        "What matters",
        sensitivity
            .omission()
            .map(reason -> reason + ".")
            .orElse(
                "Each parameter's share of the variance of "
                    + study.output()
                    + " under the priors (Sobol indices): alone in dark, and with its interactions in light."),
        bars.subList(0, shown),
        shown == bars.size()
            ? ""
            : Html.of(
                "details",
                Html.of("summary", (bars.size() - shown) + " more"),
                bars.subList(shown, bars.size())));
  }

  private static Html bar(Map.Entry<String, Sensitivity.Indices> parameter) {
    Sensitivity.Indices indices = parameter.getValue();
    return Html.of(
        "div.bar",
        Html.of("span.name", parameter.getKey()).with("title", parameter.getKey()),
        Html.of(
            "span.track",
            Html.of("span.total").with("style", "width: " + percent(indices.total())),
            Html.of("span.first").with("style", "width: " + percent(indices.first()))),
        Html.of("span.figure", percent(indices.first())),
        Html.of("span.figure.faint", percent(indices.total())));
  }

  private static String percent(double share) {
    return Figures.of(Math.round(1000 * share) / 10.0) + "%";
  }
}
