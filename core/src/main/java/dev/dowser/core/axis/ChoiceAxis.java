package dev.dowser.core.axis;

import java.util.List;

/** Unordered values, each in the middle of an equal cell. */
public record ChoiceAxis(List<Object> choices) implements Axis {
  @Override
  public double encode(Object value) {
    return (choices.indexOf(value) + 0.5) / choices.size();
  }

  @Override
  public Object decode(double u) {
    return choices.get(indexAt(u));
  }

  @Override
  public long levels() {
    return choices.size();
  }

  @Override
  public double snap(double u) {
    return (indexAt(u) + 0.5) / choices.size();
  }

  private int indexAt(double u) {
    return Math.max(0, Math.min(choices.size() - 1, (int) (u * choices.size())));
  }
}
