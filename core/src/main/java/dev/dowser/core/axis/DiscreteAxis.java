package dev.dowser.core.axis;

/** An axis cut into cells, one for each value. Values are numbered from 0. */
public interface DiscreteAxis extends Axis {
  /** The number of the value at {@code u}. */
  long indexAt(double u);

  /** The place of the value with this number. */
  double placeOf(long index);

  @Override
  default double snap(double u) {
    return placeOf(indexAt(u));
  }
}
