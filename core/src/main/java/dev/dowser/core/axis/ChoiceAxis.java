package dev.dowser.core.axis;

import java.util.List;

/** Unordered values, each in the middle of an equal cell. */
public record ChoiceAxis(List<Object> choices) implements DiscreteAxis {
  @Override
  public double encode(Object value) {
    return (choices.indexOf(value) + 0.5) / choices.size();
  }

  @Override
  public Object decode(double u) {
    return choices.get((int) indexAt(u));
  }

  @Override
  public long levels() {
    return choices.size();
  }

  @Override
  public double placeOf(long index) {
    return ((double) index + 0.5) / choices.size();
  }

  @Override
  public long indexAt(double u) {
    return Math.max(0, Math.min(choices.size() - 1, (int) (u * choices.size())));
  }
}
