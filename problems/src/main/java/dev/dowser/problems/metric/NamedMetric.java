package dev.dowser.problems.metric;

import dev.dowser.problems.Metric;

/** A metric that is given its name and summary. */
public abstract class NamedMetric implements Metric {
  private final String name;
  private final String summary;

  protected NamedMetric(String name, String summary) {
    this.name = name;
    this.summary = summary;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String summary() {
    return summary;
  }
}
