package dev.dowser.core.design;

import dev.dowser.core.floor.VarianceFloor;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.OutputScale;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.core.system.SystemEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A function of a run, computed from the models of the outputs that it reads: one output, or the
 * margin of a failure, which is above 0 just where that happens. Higher values are the worse ones.
 */
public final class Response {
  // The margin of a comparison that only holds or does not, and the furthest that any other counts.
  private static final double DISCRETE_MARGIN = 10;
  private static final double LARGEST_MARGIN = 1e6;

  // A comparison's unit is at least this share of its spread over the whole space, since nothing
  // uncertain need enter it. A higher share hides the tail of a very small scatter.
  private static final double LEAST_UNIT = 1e-3;

  // A comparison that would decide the event at this many standard deviations of error counts as
  // in doubt, though another is nearer on its mean.
  private static final double DOUBT = 3;

  private final double sign;
  private final List<Read> outputs;
  private final Optional<SystemEvent> event;
  private final double[] spreads;
  private final double[] units;

  /**
   * An output that a response reads.
   *
   * @param name its name
   * @param model its model
   * @param term where it stands among the condition's numbers
   */
  public record Read(String name, Model model, int term) {}

  /** A response at some runs, to first order in the models' errors. */
  public static final class Prediction {
    private final double[] means;
    private final double[] sds;
    private final double[][] slopes;

    private Prediction(int outputs, int size) {
      means = new double[size];
      sds = new double[size];
      slopes = new double[outputs][size];
    }

    /** The response at the models' means. */
    public double[] means() {
      return means;
    }

    /** The standard deviation of its error. */
    public double[] sds() {
      return sds;
    }

    /** How fast it grows with the value of one output's model. */
    public double[] slopes(int output) {
      return slopes[output];
    }
  }

  private Response(Optional<SystemEvent> event, Points seen, double sign, List<Read> outputs) {
    this.event = event;
    this.sign = sign;
    this.outputs = outputs;
    spreads =
        Arrays.stream(gaps(seen, modelMeans(seen)))
            .mapToDouble(Response::spread)
            .map(s -> s > 0 ? s : 1)
            .toArray();
    units = spreads;
  }

  private Response(Response other, double[] units) {
    event = other.event;
    sign = other.sign;
    outputs = other.outputs;
    spreads = other.spreads;
    this.units = units;
  }

  /** An output times a sign, in units of its spread over some runs that fill space. */
  public static Response ofOutput(
      String name, double sign, Points runs, Function<String, Model> models) {
    return new Response(
        Optional.empty(), runs, sign, List.of(new Read(name, models.apply(name), 0)));
  }

  /** The margin of the failure whose chance is limited, in the same units. */
  public static Response ofFailure(
      ChanceConstraint chance, Points runs, Function<String, Model> models) {
    SystemEvent event = chance.event();
    List<Read> outputs = new ArrayList<>();
    for (String name : event.outputs()) {
      outputs.add(new Read(name, models.apply(name), event.termOf(outputs.size())));
    }
    return new Response(Optional.of(event), runs, chance.isAtMost() ? 1 : -1, outputs);
  }

  /** The outputs that it reads. */
  public List<Read> outputs() {
    return outputs;
  }

  /** For one output, how much that grows when the response grows by 1. */
  public double unit() {
    return sign * units[0];
  }

  /**
   * A margin with each comparison in units of its spread over these runs. An output stays as it is.
   */
  public Response scaledOver(Points runs) {
    if (event.isEmpty()) {
      return this;
    }
    double[][] gaps = gaps(runs, modelMeans(runs));
    double[] local = new double[gaps.length];
    Arrays.setAll(local, k -> Math.max(spread(gaps[k]), LEAST_UNIT * spreads[k]));
    return new Response(this, local);
  }

  /** The response at the models' means. */
  public double[] means(Points runs) {
    return given(runs).apply(modelMeans(runs));
  }

  /** The mean of each output's model, as {@code [output][run]}. */
  public double[][] modelMeans(Points runs) {
    return outputs.stream().map(each -> each.model.means(runs)).toArray(double[][]::new);
  }

  /** The response at these runs, as a function of the models' values there. */
  public Function<double[][], double[]> given(Points runs) {
    double[][] numbers = parameters(runs);
    return values -> {
      double[] margins = new double[units.length];
      double[] response = new double[numbers.length];
      for (int i = 0; i < response.length; i++) {
        fill(numbers[i], values, i);
        for (int k = 0; k < margins.length; k++) {
          margins[k] = margin(k, numbers[i]);
        }
        response[i] = sign * margins[deciding(margins)];
      }
      return response;
    };
  }

  /** The response and its error. */
  public Prediction predict(Points runs) {
    List<Predictions> each = outputs.stream().map(output -> output.model.predict(runs)).toList();
    double[][] values = each.stream().map(Predictions::means).toArray(double[][]::new);
    double[][] numbers = parameters(runs);
    Prediction prediction = new Prediction(outputs.size(), runs.size());
    double[] margins = new double[units.length];
    double[] worst = new double[units.length];
    double[] sds = new double[units.length];
    double[][] slopes = new double[units.length][outputs.size()];
    for (int i = 0; i < numbers.length; i++) {
      fill(numbers[i], values, i);
      for (int k = 0; k < margins.length; k++) {
        margins[k] = margin(k, numbers[i]);
        double variance = 0;
        for (int j : outputsOf(k)) {
          double own = Math.max(VarianceFloor.STANDARDIZING, each.get(j).variances()[i]);
          slopes[k][j] = secant(k, numbers[i], outputs.get(j), values[j][i], Math.sqrt(own));
          variance += slopes[k][j] * slopes[k][j] * own;
        }
        sds[k] = Math.sqrt(variance);
        worst[k] = margins[k] + sign * DOUBT * sds[k];
      }
      int deciding = deciding(margins);
      int doubted = deciding(worst);
      double doubt = sign * (worst[doubted] - margins[deciding]) / DOUBT;
      int part = doubt > sds[deciding] ? doubted : deciding;
      prediction.means[i] = sign * margins[deciding];
      prediction.sds[i] = Math.max(doubt, sds[deciding]);
      for (int j = 0; j < outputs.size() && sds[part] > 0; j++) {
        prediction.slopes[j][i] = sign * slopes[part][j] * prediction.sds[i] / sds[part];
      }
    }
    return prediction;
  }

  private int deciding(double[] margins) {
    return event.isPresent() ? event.get().condition().deciding(margins) : 0;
  }

  private double gap(int comparison, double[] numbers) {
    return event.isPresent() ? event.get().condition().gap(comparison, numbers) : numbers[0];
  }

  private int[] outputsOf(int comparison) {
    return event.isPresent() ? event.get().outputsOf(comparison) : new int[1];
  }

  private double secant(int comparison, double[] numbers, Read output, double value, double sd) {
    OutputScale scale = output.model.observations().scale();
    double own = numbers[output.term];
    numbers[output.term] = scale.toOutput(value + sd);
    double above = margin(comparison, numbers);
    numbers[output.term] = scale.toOutput(value - sd);
    double below = margin(comparison, numbers);
    numbers[output.term] = own;
    return (above - below) / (2 * sd);
  }

  private double margin(int comparison, double[] numbers) {
    if (event.isEmpty()) {
      return numbers[0] / units[0];
    }
    double gap = gap(comparison, numbers);
    return event.get().isDiscrete(comparison)
        ? Math.copySign(DISCRETE_MARGIN, gap)
        : Math.max(-LARGEST_MARGIN, Math.min(LARGEST_MARGIN, gap / units[comparison]));
  }

  private double[][] gaps(Points runs, double[][] values) {
    double[][] numbers = parameters(runs);
    double[][] gaps = new double[event.map(each -> each.parts().size()).orElse(1)][numbers.length];
    for (int i = 0; i < numbers.length; i++) {
      fill(numbers[i], values, i);
      for (int k = 0; k < gaps.length; k++) {
        gaps[k][i] = gap(k, numbers[i]);
      }
    }
    return gaps;
  }

  private void fill(double[] numbers, double[][] values, int run) {
    for (int j = 0; j < values.length; j++) {
      Read output = outputs.get(j);
      numbers[output.term] = output.model.observations().scale().toOutput(values[j][run]);
    }
  }

  private double[][] parameters(Points runs) {
    return event.isPresent() ? event.get().numbers(runs) : new double[runs.size()][1];
  }

  // The standard deviation of a normal with the same deciles, which wild values do not move.
  private static double spread(double[] values) {
    double[] sorted = Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
    int decile = sorted.length / 10;
    return sorted.length == 0
        ? 0
        : (sorted[sorted.length - 1 - decile] - sorted[decile])
            / (2 * StandardNormal.quantile(0.9));
  }
}
