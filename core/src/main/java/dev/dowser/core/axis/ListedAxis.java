package dev.dowser.core.axis;

import java.util.Arrays;
import java.util.List;

/** Some values of another axis, in rising order, at the places that they have there. */
public final class ListedAxis implements DiscreteAxis {
  private final Axis base;
  private final List<Object> values;
  private final double[] places;

  /** Of at least one value. */
  public ListedAxis(Axis base, List<Object> values) {
    this.base = base;
    this.values = values;
    places = values.stream().mapToDouble(base::encode).toArray();
  }

  @Override
  public double encode(Object value) {
    return base.encode(value);
  }

  @Override
  public Object decode(double u) {
    return values.get((int) indexAt(u));
  }

  @Override
  public long levels() {
    return places.length;
  }

  @Override
  public double placeOf(long index) {
    return places[(int) index];
  }

  @Override
  public long indexAt(double u) {
    int found = Arrays.binarySearch(places, u);
    int above = Math.min(places.length - 1, found >= 0 ? found : -found - 1);
    return above > 0 && u - places[above - 1] < places[above] - u ? above - 1 : above;
  }
}
