package dev.dowser.analysis;

import static dev.dowser.analysis.SamplingError.REPLICATES;

import dev.dowser.core.Study;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.numerics.Seeds;
import dev.dowser.core.numerics.StandardNormal;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.task.Domain;
import dev.dowser.core.task.Event;
import dev.dowser.density.WeightedPoints;
import dev.dowser.sampling.tail.ImportanceSampler;
import dev.dowser.sampling.tail.LimitState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The probability that the output, without its noise, passes a level when the inputs follow their
 * priors. Each function that the trials allow has a probability of its own, found by importance
 * sampling. The answer is the median of these, and the interval holds 95% of them, with the
 * sampling error added.
 */
public final class EventProbability {
  private static final int POINTS_A_REPLICATE = 4096;
  private static final int PILOT = 512;
  private static final int DOUBTFUL_NODES = 1024;
  private static final int FUNCTIONS = 600;

  private final Event event;
  private final Estimate estimate;

  private EventProbability(Event event, Estimate estimate) {
    this.event = event;
    this.estimate = estimate;
  }

  /**
   * The probability of the event that the study states.
   *
   * @throws InvalidInputException if it states none
   */
  public static EventProbability of(Study study) {
    return of(
        study,
        study
            .task()
            .event()
            .orElseThrow(
                () -> new InvalidInputException("the study states no event; set above or below")));
  }

  /** The probability of any event, though the trials serve best for the one that was stated. */
  public static EventProbability of(Study study, Event event) {
    double[] outputs = study.model().observations().outputs();
    if (Arrays.stream(outputs).allMatch(output -> output == outputs[0])) {
      return new EventProbability(event, byCounting(event.holds(outputs[0]), outputs.length));
    }
    Domain domain = study.task().domain();
    long seed = Seeds.derive(study.task().seed(), "event");
    LimitState asFitted = LimitState.of(study.model(), event);
    LimitState state = study.task().isNoisy() ? asFitted : asFitted.withNoiseAsMisfit();
    if (!state.holdsForMajority(domain.samplePrior(PILOT, seed))) {
      return new EventProbability(event, ofRare(study, state, seed));
    }
    Estimate not = ofRare(study, state.opposite(), seed);
    return new EventProbability(
        event, new Estimate(1 - not.value(), 1 - not.high(), 1 - not.low()));
  }

  /** The event. */
  public Event event() {
    return event;
  }

  /** Its probability. */
  public double probability() {
    return estimate.value();
  }

  /** The lower end of the 95% interval, which is below 1 even if the event seems certain. */
  public double low() {
    return estimate.low();
  }

  /** The upper end of the 95% interval, which is above 0 even if the event seems impossible. */
  public double high() {
    return estimate.high();
  }

  @Override
  public String toString() {
    return "P(output " + event + ") = " + probability() + " (" + low() + " to " + high() + ")";
  }

  // Equal results give a model no scale for its doubt, so they count as mere yes-or-no trials.
  private static Estimate byCounting(boolean alwaysHappened, int trials) {
    double bound = Math.pow(0.05, 1.0 / trials);
    return alwaysHappened ? new Estimate(1, bound, 1) : new Estimate(0, 0, 1 - bound);
  }

  private static Estimate ofRare(Study study, LimitState state, long seed) {
    int count = ModelErrors.affordable(state.model(), POINTS_A_REPLICATE);
    ImportanceSampler sampler =
        ImportanceSampler.ofEvent(study.task().domain(), state, 2 * count, seed);
    List<Replicate> replicates =
        study
            .task()
            .workers()
            .map(
                REPLICATES,
                i -> new Replicate(state, sampler.draw(count, Seeds.derive(seed, "points", i))));
    double[] ofMean = replicates.stream().mapToDouble(each -> each.probabilityOfMean).toArray();
    double centre = Distribution.of(ofMean).mean();
    double[] probabilities = shifts(state, replicates, Seeds.derive(seed, "functions"));
    Arrays.setAll(probabilities, i -> Math.max(0, Math.min(1, centre + probabilities[i])));
    double median = Distribution.of(probabilities).quantile(0.5);
    Estimate spread = Estimate.around(median, SamplingError.addedTo(probabilities, ofMean));
    double unseen = sampler.resolution(REPLICATES * count);
    return new Estimate(
        median, Math.max(0, spread.low()), Math.min(1, Math.max(spread.high(), median + unseen)));
  }

  /** For each drawn function, how much more probable the event is than under the model's mean. */
  private static double[] shifts(LimitState state, List<Replicate> replicates, long seed) {
    double[] shifts = new double[FUNCTIONS];
    double total = replicates.stream().flatMapToDouble(each -> Arrays.stream(each.doubts)).sum();
    if (!(total > Double.MIN_NORMAL * DOUBTFUL_NODES)) {
      return shifts;
    }
    List<double[]> nodes = new ArrayList<>();
    List<Double> weights = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(seed);
    for (Replicate replicate : replicates) {
      for (int i = 0; i < replicate.doubts.length; i++) {
        double chance = Math.min(1, DOUBTFUL_NODES * replicate.doubts[i] / total);
        if (random.nextDouble() < chance) {
          nodes.add(replicate.sample.points().row(i));
          weights.add(replicate.sample.weights()[i] / REPLICATES / chance);
        }
      }
    }
    Model model = state.model();
    Points doubtful = Points.of(model.observations().points().dimension(), nodes);
    double[] margins = state.margins(doubtful).means();
    double[][] errors = ModelErrors.draw(model, doubtful, FUNCTIONS, random.nextLong());
    for (int draw = 0; draw < FUNCTIONS; draw++) {
      // A model that smooths over a jump or a kink is off to one side all along it.
      double bias = Math.sqrt(state.misfit()) * StandardNormal.quantile((draw + 0.5) / FUNCTIONS);
      for (int node = 0; node < margins.length; node++) {
        boolean happens = margins[node] + errors[draw][node] + bias > 0;
        if (happens != (margins[node] > 0)) {
          shifts[draw] += happens ? weights.get(node) : -weights.get(node);
        }
      }
    }
    return shifts;
  }

  /** One of several independent samples, whose differences show the sampling error. */
  private static final class Replicate {
    final WeightedPoints sample;
    final double probabilityOfMean;
    // Each point's weight, times the root of the chance that the mean has it on the wrong side.
    final double[] doubts;

    Replicate(LimitState state, WeightedPoints sample) {
      this.sample = sample;
      Predictions margins = state.margins(sample.points());
      doubts = new double[sample.points().size()];
      double sum = 0;
      for (int i = 0; i < doubts.length; i++) {
        double reach = margins.means()[i] / Math.sqrt(margins.variances()[i]);
        sum += reach > 0 ? sample.weights()[i] : 0;
        doubts[i] = sample.weights()[i] * Math.sqrt(StandardNormal.cdf(-Math.abs(reach)));
      }
      probabilityOfMean = sum;
    }
  }
}
