package dev.dowser.cli.report;

import dev.dowser.analysis.ParameterSummary;
import dev.dowser.analysis.Posterior;
import dev.dowser.cli.text.Figures;
import dev.dowser.core.Point;
import dev.dowser.core.Study;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** Which parameters explain the data. */
final class PosteriorAnswer implements Answer {
  private static final int DRAWS = 8192;
  private static final int DRAWS_SEARCHED = 256;
  private static final int MOST_IN_A_SENTENCE = 3;

  private final Study study;
  private final Posterior posterior;
  private final List<Point> draws;

  PosteriorAnswer(Study study) {
    this.study = study;
    posterior = Posterior.of(study);
    draws = posterior.draws(DRAWS);
  }

  // The posterior's mean may lie between its modes.
  @Override
  public Point centre() {
    return Collections.max(
        posterior.draws(DRAWS_SEARCHED), Comparator.comparingDouble(posterior::likelihood));
  }

  @Override
  public String centreName() {
    return "the likeliest draw";
  }

  @Override
  public List<Html> describe(Page page, Landscape landscape) {
    CornerPlot corner = new CornerPlot(page, study.space(), draws);
    Map<String, ParameterSummary> numeric = posterior.parameters();
    Map<String, Map<String, Double>> choices = posterior.choices();
    List<String> claims = new ArrayList<>();
    List<List<String>> rows = new ArrayList<>();
    for (String name : corner.names()) {
      ParameterSummary summary = numeric.get(name);
      String figure;
      String remark;
      if (summary != null) {
        int digits = Figures.digitsToShow(summary.mean(), summary.sd()) - 1;
        figure = Figures.of(summary.mean(), digits);
        String interval =
            Figures.of(summary.low(), digits) + " to " + Figures.of(summary.high(), digits);
        remark = "95%: " + interval;
        rows.add(
            List.of(
                name,
                figure,
                Figures.of(summary.sd(), 3),
                interval,
                Figures.of(summary.rhat(), 4),
                Long.toString(Math.round(summary.ess()))));
      } else {
        Map.Entry<String, Double> likeliest =
            Collections.max(
                choices.getOrDefault(name, Map.of()).entrySet(), Map.Entry.comparingByValue());
        figure = likeliest.getKey();
        remark = "probability " + Figures.of(likeliest.getValue(), 2);
        rows.add(List.of(name, figure, "", remark, "", ""));
      }
      if (claims.size() < MOST_IN_A_SENTENCE) {
        claims.add(name + " = " + figure + " (" + remark + ")");
        page.tile(name, figure, remark);
      }
    }
    int others = rows.size() - claims.size();
    page.answer(
        "The data point to "
            + String.join(", ", claims)
            + (others > 0 ? ", with " + Figures.count(others, "more parameter") + " below." : "."));
    page.tile(
        "Threshold",
        Figures.of(posterior.threshold(), 4),
        "a run matches if " + study.output() + " is lower");
    posterior.warnings().forEach(page::warn);
    return List.of(
        corner.card(),
        Page.wideCard(
            "Parameters",
            "R-hat near 1 says that the sampler's chains agree; the last column is how many independent draws they are worth.",
            Html.table(
                List.of(
                    "Parameter", "Mean", "Std. dev.", "95% interval", "R-hat", "Effective draws"),
                rows)));
  }
}
