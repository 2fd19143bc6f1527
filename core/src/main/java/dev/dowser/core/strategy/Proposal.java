package dev.dowser.core.strategy;

import dev.dowser.core.task.Memory;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** A point to run next, with how it was chosen. */
public final class Proposal {
  private final double[] point;
  private final String chosenBy;
  private final Map<String, Double> probabilities;
  private final Memory memory;

  private Proposal(
      double[] point, String chosenBy, Map<String, Double> probabilities, Memory memory) {
    this.point = point;
    this.chosenBy = chosenBy;
    this.probabilities = probabilities;
    this.memory = memory;
  }

  /** A point of the unit cube, and the name of the rule that chose it. */
  public static Proposal of(double[] point, String chosenBy) {
    return new Proposal(point.clone(), chosenBy, Map.of(), Memory.EMPTY);
  }

  /** This proposal, with what to store beside its trial. */
  public Proposal withMemory(Memory toStore) {
    return new Proposal(point, chosenBy, probabilities, toStore);
  }

  /** This proposal, with the chance that each of several rules had of being the one to choose. */
  public Proposal withProbabilities(Map<String, Double> byRule) {
    return new Proposal(
        point, chosenBy, Collections.unmodifiableMap(new LinkedHashMap<>(byRule)), memory);
  }

  /** The point. */
  public double[] point() {
    return point.clone();
  }

  /** The rule that chose it. */
  public String chosenBy() {
    return chosenBy;
  }

  /** Each rule's chance; empty unless a portfolio chose. */
  public Map<String, Double> probabilities() {
    return probabilities;
  }

  /** What later steps get back, through {@link Attempt#memory}. */
  public Memory memory() {
    return memory;
  }
}
