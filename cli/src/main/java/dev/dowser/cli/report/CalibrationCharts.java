package dev.dowser.cli.report;

import dev.dowser.analysis.Diagnostics;
import dev.dowser.analysis.Estimate;
import dev.dowser.analysis.calibration.PosteriorPredictive;
import dev.dowser.cli.answer.CalibrationAnswer;
import dev.dowser.cli.text.Figures;
import dev.dowser.core.Study;
import dev.dowser.core.calibration.Emulator;
import dev.dowser.core.calibration.MeasuredOutput;
import dev.dowser.sampling.calibration.EmulatedLikelihood;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Which parameters explain the observed data, and how well they do. */
public final class CalibrationCharts {
  // More draws smooth the band's edges, at one prediction each.
  private static final int BAND_DRAWS = 400;
  // More points make the page heavy, and error bars run together well before that.
  private static final int MOST_POINTS = 2000;
  private static final int MOST_ERROR_BARS = 200;

  private CalibrationCharts() {}

  /** The report's view of this answer. */
  public static ReportView<CalibrationAnswer> view() {
    return new ReportView<>(
        study -> "which parameters explain the data?", CalibrationCharts::addTo);
  }

  private static void addTo(Page page, Study study, CalibrationAnswer answer) {
    List<Html> parameters =
        new ArrayList<>(PosteriorCharts.describe(page, study, answer.summary()));
    parameters.add(details(answer));
    EmulatedLikelihood likelihood =
        new EmulatedLikelihood(
            (Emulator) study.model(), study.feasibility(), study.task().isNoisy());
    List<PosteriorPredictive.Band> bands =
        new PosteriorPredictive(
                likelihood,
                CalibrationAnswer.places(study, answer.summary().posterior(), BAND_DRAWS))
            .bands(study.task().seed());
    List<Html> fit = new ArrayList<>();
    bands.stream()
        .filter(band -> band.measured().size() > 1)
        .forEach(band -> fit.addAll(cards(page, band)));
    List<PosteriorPredictive.Band> numbers =
        bands.stream().filter(band -> band.measured().size() == 1).toList();
    if (!numbers.isEmpty()) {
      fit.addAll(cardsOfNumbers(page, numbers));
    }
    page.section("Fit", fit);
    page.section("Answer", parameters);
    Diagnostics diagnostics = answer.diagnostics();
    diagnostics
        .explained()
        .ifPresent(
            share ->
                page.tile(
                    "Model fit",
                    Figures.explained(share),
                    "leave-one-out Q²; "
                        + Figures.percent(diagnostics.coverage().orElseThrow())
                        + " within their 95% intervals"));
  }

  private static Html details(CalibrationAnswer answer) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("Best fit", Figures.of(answer.bestFit().values())));
    answer.correlationTexts().forEach(text -> rows.add(List.of("Correlation", text)));
    answer.errorTexts().forEach(text -> rows.add(List.of("Errors", text)));
    answer.cutTexts().forEach(text -> rows.add(List.of("Cut off", text)));
    return Page.wideCard(
        "Best fit and errors",
        "The best fit is the posterior's peak.",
        Html.table(List.of("What", "Value"), rows));
  }

  private static List<Html> cards(Page page, PosteriorPredictive.Band band) {
    MeasuredOutput measured = band.measured();
    double[] places = measured.places();
    int stride = (places.length + MOST_POINTS - 1) / MOST_POINTS;
    List<Integer> sorted =
        IntStream.range(0, places.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> places[i]))
            .toList();
    List<Integer> shown =
        IntStream.range(0, places.length)
            .filter(i -> i % stride == 0)
            .mapToObj(sorted::get)
            .toList();
    double[] xs = Chart.column(shown, i -> places[i]);
    Axis across =
        measured
            .placesName()
            .map(
                name ->
                    Axis.of(
                        name.equals(measured.name() + ".at") ? "place" : name,
                        isLogarithmic(xs) ? Axis.Scale.LOG : Axis.Scale.LINEAR))
            .orElse(Axis.of("position in the list", Axis.Scale.WHOLE));
    Chart fit = new Chart(across, Axis.linear(measured.name()));
    boolean hasBars = shown.size() <= MOST_ERROR_BARS;
    if (hasBars) {
      fit.whiskers(
          "measured", Chart.ACCENT, xs, shown.stream().map(i -> withErrorBar(band, i)).toList());
    } else {
      fit.add(
          Chart.Mark.DOTS,
          "measured",
          Chart.ACCENT,
          xs,
          Chart.column(shown, i -> measured.values()[i]));
    }
    fit.curve("posterior", Chart.MODEL, xs, shown.stream().map(i -> predicted(band, i)).toList());
    return List.of(
        Page.card(
            "Data and fit: " + measured.name(),
            (hasBars
                    ? "The measurements, with bars of two sds"
                    : "The measurements" + (stride > 1 ? " (1 in " + stride + ")" : ""))
                + ", and the band that holds 95% of the posterior's curves.",
            page.draw(fit)),
        residuals(
            page, ": " + measured.name(), across, xs, Chart.column(shown, i -> residual(band, i))));
  }

  private static List<Html> cardsOfNumbers(Page page, List<PosteriorPredictive.Band> numbers) {
    List<List<String>> rows = new ArrayList<>();
    for (PosteriorPredictive.Band band : numbers) {
      Estimate predicted = predicted(band, 0);
      int digits = Figures.digitsToShow(predicted.value(), band.errors().get(0));
      rows.add(
          List.of(
              band.measured().name(),
              Figures.of(band.measured().values()[0], digits),
              Figures.of(band.errors().get(0), 3),
              Figures.range(predicted.low(), predicted.high(), digits)));
    }
    Axis names =
        Axis.choices("output", numbers.stream().map(band -> band.measured().name()).toList());
    return List.of(
        Page.card(
            "Data and fit",
            "Each measured number, and where 95% of the posterior puts it.",
            Html.table(List.of("Output", "Measured", "Error (sd)", "Posterior"), rows)),
        residuals(
            page,
            "",
            names,
            IntStream.range(0, numbers.size()).asDoubleStream().toArray(),
            Chart.column(numbers, band -> residual(band, 0))));
  }

  private static Html residuals(
      Page page, String of, Axis across, double[] xs, double[] residuals) {
    double reach = Math.ceil(Arrays.stream(residuals).map(Math::abs).reduce(2.5, Math::max));
    Chart chart =
        new Chart(across, Axis.linear("residual in sds").between(-reach, reach))
            .markY("", Chart.TRIAL, -2)
            .markY("", Chart.TRIAL, 2)
            .add(Chart.Mark.DOTS, "", Chart.ACCENT, xs, residuals);
    return Page.card(
        "Residuals" + of,
        "Measured minus fitted. With a right simulator and right errors they show no pattern, and 95% lie between the dashes.",
        page.draw(chart));
  }

  // A sweep over several decades has most of its places near its start.
  private static boolean isLogarithmic(double[] sorted) {
    return sorted[0] > 0 && sorted[sorted.length / 2] < sorted[sorted.length - 1] / 10;
  }

  private static Estimate predicted(PosteriorPredictive.Band band, int i) {
    return new Estimate(band.median().get(i), band.low().get(i), band.high().get(i));
  }

  private static Estimate withErrorBar(PosteriorPredictive.Band band, int i) {
    double value = band.measured().values()[i];
    return new Estimate(value, value - 2 * band.errors().get(i), value + 2 * band.errors().get(i));
  }

  // An element that a noisy simulator never varies has no scatter to divide by.
  private static double residual(PosteriorPredictive.Band band, int i) {
    double error = band.errors().get(i);
    return error > 0 ? (band.measured().values()[i] - band.median().get(i)) / error : 0;
  }
}
