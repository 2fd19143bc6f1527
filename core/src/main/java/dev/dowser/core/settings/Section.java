package dev.dowser.core.settings;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;

/** A top-level setting of a study. Any other key in a journal is a remark. */
public enum Section {
  GOAL(true),
  OUTPUT(true),
  SEED(false),
  INITIAL(false),
  START(false),
  NOISY(false),
  EVENT(false),
  THRESHOLD(false),
  BANDWIDTH(false),
  OBSERVED(true),
  OBJECTIVES(true),
  REFERENCE(false),
  PARAMETERS(true),
  SCATTER(true),
  UNCERTAIN(true),
  STATISTIC(false),
  PRIORS(false),
  CONSTRAINTS(true),
  SURROGATE(true),
  STRATEGY(true),
  DOWSER(false),
  JAVA(false);

  private final boolean resetsMemory;

  Section(boolean resetsMemory) {
    this.resetsMemory = resetsMemory;
  }

  /** The section of a recorded key, such as {@code strategy.kappa}. */
  static Optional<Section> of(String key) {
    int dot = key.indexOf('.');
    String head = dot < 0 ? key : key.substring(0, dot);
    return Arrays.stream(values()).filter(section -> section.key().equals(head)).findFirst();
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether a change here can change the answer that the same results give. */
  boolean changesAnswer() {
    return !EnumSet.of(INITIAL, START, STRATEGY, DOWSER, JAVA).contains(this);
  }

  /** Whether a change here voids the warm-start state of models and strategies. */
  boolean resetsMemory() {
    return resetsMemory;
  }
}
