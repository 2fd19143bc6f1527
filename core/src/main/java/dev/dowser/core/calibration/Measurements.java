package dev.dowser.core.calibration;

import dev.dowser.core.Outcome;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.output.GoalOutputs;
import dev.dowser.core.output.NumberOutput;
import dev.dowser.core.output.ResultFitter;
import dev.dowser.core.simd.Vectors;
import dev.dowser.core.task.Observed;
import dev.dowser.core.task.Task;
import java.util.List;
import java.util.Map;

/**
 * All the measured data of a study. Its main output is the misfit: the root mean square of a run's
 * {@linkplain MeasuredOutput#residuals residuals}.
 */
public final class Measurements implements GoalOutputs {
  // Past this a residual's square may overflow.
  private static final double LARGEST_MISFIT = 1e150;

  private final String misfitName;
  private final List<MeasuredOutput> outputs;

  /** These data, with the misfit under this name. */
  public Measurements(String misfitName, List<Observed> observed) {
    this.misfitName = misfitName;
    outputs = observed.stream().map(MeasuredOutput::new).toList();
  }

  /** The data of each output. */
  public List<MeasuredOutput> outputs() {
    return outputs;
  }

  /** How many values were measured in all. */
  public int size() {
    return outputs.stream().mapToInt(MeasuredOutput::size).sum();
  }

  @Override
  public List<String> names() {
    return outputs.stream().map(MeasuredOutput::name).toList();
  }

  @Override
  public Outcome leading(Outcome given) {
    Double unnamed = given.outputs().get(NumberOutput.UNNAMED);
    String first = names().get(0);
    boolean standsIn =
        outputs.size() == 1
            && !given.lists().containsKey(first)
            && !given.outputs().containsKey(first);
    Outcome named = unnamed != null && standsIn ? given.with(first, unnamed) : given;
    double squares = 0;
    for (MeasuredOutput output : outputs) {
      if (!output.isFinite(named)) {
        return Outcome.failed(output.name() + " holds NaN or infinity");
      }
      double[] residuals = output.residuals(named);
      squares += Vectors.dot(residuals, residuals, residuals.length);
    }
    double misfit = Math.sqrt(squares / size());
    if (!(misfit < LARGEST_MISFIT)) {
      return Outcome.failed("the outputs are too far from the data to compute with");
    }
    Outcome leading = Outcome.of(Map.of(misfitName, misfit));
    for (String name : names()) {
      Double number = named.outputs().get(name);
      leading = number == null ? leading : leading.with(name, number);
    }
    return leading;
  }

  @Override
  public ResultFitter fitter(Surrogate.Fitter surrogate, Task task) {
    return new EmulatorFitter(this, surrogate, task);
  }

  @Override
  public boolean isDerived() {
    return true;
  }
}
