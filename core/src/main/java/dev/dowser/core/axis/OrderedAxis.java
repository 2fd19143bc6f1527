package dev.dowser.core.axis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Listed values in their order, each in an equal cell. Numbers that are nearly evenly spaced, as
 * they are or in their logarithms, sit where that scale puts them: a series such as 10, 15, 22, 33
 * is rounded, and at the cells' middles a smooth function of it would look rough.
 */
public final class OrderedAxis implements DiscreteAxis {
  // In cells from the middle. Below a half, each place stays clear of its cell's edges.
  private static final double LARGEST_OFFSET = 0.45;

  private final ChoiceAxis cells;
  private final double[] offsets;

  /** Of at least one value; numbers must be in rising order. */
  public OrderedAxis(List<Object> choices) {
    cells = new ChoiceAxis(choices);
    double[] numbers =
        choices.stream()
            .mapToDouble(each -> each instanceof Number n ? n.doubleValue() : Double.NaN)
            .toArray();
    offsets =
        Stream.of(offsets(numbers), offsets(Arrays.stream(numbers).map(Math::log).toArray()))
            .filter(each -> largest(each) <= LARGEST_OFFSET)
            .min(Comparator.comparingDouble(OrderedAxis::largest))
            .orElseGet(() -> new double[numbers.length]);
  }

  @Override
  public double encode(Object value) {
    int index = cells.choices().indexOf(value);
    return index < 0 ? cells.encode(value) : placeOf(index);
  }

  @Override
  public Object decode(double u) {
    return cells.decode(u);
  }

  @Override
  public long levels() {
    return cells.levels();
  }

  @Override
  public double placeOf(long index) {
    return cells.placeOf(index) + offsets[(int) index] / offsets.length;
  }

  @Override
  public long indexAt(double u) {
    return cells.indexAt(u);
  }

  // How many cells each number lies from its own, if the ends are in the middle of theirs.
  private static double[] offsets(double[] numbers) {
    int last = numbers.length - 1;
    return IntStream.rangeClosed(0, last)
        .mapToDouble(i -> last * (numbers[i] - numbers[0]) / (numbers[last] - numbers[0]) - i)
        .toArray();
  }

  // NaN for text, and for the logarithm of a number that is not positive.
  private static double largest(double[] offsets) {
    return Arrays.stream(offsets).map(Math::abs).reduce(0, Math::max);
  }
}
