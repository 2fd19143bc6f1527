package dev.dowser.core.model;

/** A strictly monotone map from the user's outputs to a model's values; falling if maximising. */
public interface OutputScale {
  /** The model's value for an output. */
  double toModel(double output);

  /** The output for a model's value. It is finite for every finite value. */
  double toOutput(double value);

  /** The mean and variance of the output, when the model's value is normal with these moments. */
  Moments toOutput(Moments value);

  /** value = (output - offset) / unit, where a negative unit turns maximising into minimising. */
  static OutputScale linear(double offset, double unit) {
    return new Linear(offset, unit);
  }

  /**
   * A scale that only shifts and stretches.
   *
   * @param offset the output whose value is 0
   * @param unit how much the output grows when the value grows by 1
   */
  record Linear(double offset, double unit) implements OutputScale {
    @Override
    public double toModel(double output) {
      return (output - offset) / unit;
    }

    @Override
    public double toOutput(double value) {
      return offset + unit * value;
    }

    @Override
    public Moments toOutput(Moments value) {
      return new Moments(toOutput(value.mean()), unit * unit * value.variance());
    }
  }
}
