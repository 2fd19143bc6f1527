package dev.dowser.core.collection;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/** An unmodifiable list over an array, which takes a third of the memory of boxed numbers. */
public final class NumberList extends AbstractList<Double> implements RandomAccess {
  private static final int SHOWN = 8;

  private final double[] values;

  /** Wraps the array, without copying. */
  public NumberList(double[] values) {
    this.values = values;
  }

  /** A list's numbers. The array may be shared: never write to it. */
  public static double[] array(List<Double> list) {
    return list instanceof NumberList numbers
        ? numbers.values
        : list.stream().mapToDouble(Double::doubleValue).toArray();
  }

  /** The list, or its start and its length if it is long. */
  public static String excerpt(List<Double> list) {
    return list.size() <= SHOWN
        ? list.toString()
        : "[%s, %s, ... %s values]".formatted(list.get(0), list.get(1), list.size());
  }

  @Override
  public Double get(int index) {
    return values[index];
  }

  @Override
  public int size() {
    return values.length;
  }
}
