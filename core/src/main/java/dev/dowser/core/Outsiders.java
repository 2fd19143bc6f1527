package dev.dowser.core;

import java.util.ArrayList;
import java.util.List;

/** Tells the user what becomes of results that the present space does not hold. */
final class Outsiders {
  private Outsiders() {}

  static List<String> describe(List<Trial> trials) {
    List<Trial> outside =
        trials.stream().filter(t -> t.status() == Trial.Status.DONE && !t.isInside()).toList();
    long modelled = outside.stream().filter(Trial::isModelled).count();
    List<String> notes = new ArrayList<>();
    if (modelled > 0) {
      notes.add(
          "results outside the bounds or constraints inform the model, but are never best: "
              + modelled
              + " of "
              + trials.size());
    }
    if (modelled < outside.size()) {
      notes.add(
          "results with a removed choice, or another value of a fixed parameter, are kept but not used: "
              + (outside.size() - modelled)
              + " of "
              + trials.size());
    }
    return notes;
  }
}
