package dev.dowser.core.strategy;

import dev.dowser.core.model.Feasibility;
import dev.dowser.core.model.ListModel;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.OutputModels;
import dev.dowser.core.task.Memory;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The context of an acquisition: what a strategy knows when it chooses. */
public final class Situation {
  private final Supplier<Model> model;
  private final Optional<OutputModels> outputs;
  private final Supplier<Feasibility> feasibility;
  private final List<Attempt> history;
  private final Memory memory;
  private final int count;
  private final int step;
  private final long seed;

  private Situation(
      Supplier<Model> model,
      Optional<OutputModels> outputs,
      Supplier<Feasibility> feasibility,
      List<Attempt> history,
      Memory memory,
      int count,
      int step,
      long seed) {
    this.model = model;
    this.outputs = outputs;
    this.feasibility = feasibility;
    this.history = history;
    this.memory = memory;
    this.count = count;
    this.step = step;
    this.seed = seed;
  }

  /** A first step that wants one point. The supplier returns the same model at every call. */
  public static Situation of(Supplier<Model> model, long seed) {
    return new Situation(
        model, Optional.empty(), () -> Feasibility.CERTAIN, List.of(), Memory.EMPTY, 1, 1, seed);
  }

  /**
   * The first output's model, fitted to the finished trials on first use. It has not seen the
   * pending points.
   */
  public Model model() {
    return model.get();
  }

  /** The model of any output that is one number, as {@link OutputModels#model}. */
  public Model model(String output) {
    return outputs().model(output);
  }

  /** The model of an output that is a list, as {@link OutputModels#listModel}. */
  public ListModel listModel(String output) {
    return outputs().listModel(output);
  }

  /** Where a run is likely to succeed and obey the constraints on outputs; fitted on first use. */
  public Feasibility feasibility() {
    return feasibility.get();
  }

  /** Every trial so far, in order. */
  public List<Attempt> history() {
    return history;
  }

  /** The points whose outcomes are still awaited. */
  public List<double[]> pending() {
    return history.stream().filter(Attempt::isPending).map(Attempt::point).toList();
  }

  /** What the strategy stored last, or empty. */
  public Memory memory() {
    return memory;
  }

  /** How many points are wanted now. */
  public int count() {
    return count;
  }

  /** The number of this step, from 1, not counting the initial design. */
  public int step() {
    return step;
  }

  /** The seed for this step's random draws. */
  public long seed() {
    return seed;
  }

  /** This situation with another model. */
  public Situation withModel(Model other) {
    return new Situation(() -> other, outputs, feasibility, history, memory, count, step, seed);
  }

  /** This situation with other models of the named outputs. */
  public Situation withOutputs(OutputModels other) {
    return new Situation(
        model, Optional.of(other), feasibility, history, memory, count, step, seed);
  }

  /** This situation with another feasibility. The supplier returns the same one at every call. */
  public Situation withFeasibility(Supplier<Feasibility> other) {
    return new Situation(model, outputs, other, history, memory, count, step, seed);
  }

  /** This situation with another history. */
  public Situation withHistory(List<? extends Attempt> other) {
    return new Situation(
        model, outputs, feasibility, List.copyOf(other), memory, count, step, seed);
  }

  /** This situation with another memory. */
  public Situation withMemory(Memory other) {
    return new Situation(model, outputs, feasibility, history, other, count, step, seed);
  }

  /** This situation with another number of points wanted. */
  public Situation withCount(int other) {
    return new Situation(model, outputs, feasibility, history, memory, other, step, seed);
  }

  /** This situation at another step. */
  public Situation withStep(int other) {
    return new Situation(model, outputs, feasibility, history, memory, count, other, seed);
  }

  /** This situation with another seed. */
  public Situation withSeed(long other) {
    return new Situation(model, outputs, feasibility, history, memory, count, step, other);
  }

  private OutputModels outputs() {
    return outputs.orElseThrow(
        () -> new IllegalStateException("this situation has no named outputs; see withOutputs"));
  }
}
