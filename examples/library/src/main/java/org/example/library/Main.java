package org.example.library;

import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.StudyBuilder;
import java.util.Locale;

/** Finds the bottom of a bowl, by the default strategy or the one named as an argument. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Space space = Space.builder().real("x", -5, 10).real("y", 0, 15).build();
    StudyBuilder builder = Study.minimize(space).seed(1);
    Study study = (args.length > 0 ? builder.strategy(args[0]) : builder).build();
    study.run(25, p -> Math.pow(p.real("x") - 2, 2) + Math.pow(p.real("y") - 4, 2));
    double[] best = study.best().orElseThrow().point().reals();
    System.out.printf(Locale.ROOT, "lowest at x = %.1f, y = %.1f%n", best[0], best[1]);
  }
}
