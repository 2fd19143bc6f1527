package dev.dowser.gp.algebra;

import dev.dowser.core.task.Task;
import dev.dowser.gp.LinearAlgebra;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;

/** Picks the linear algebra for a matrix's size. */
public final class Algebras {
  private Algebras() {}

  /** The provider with the highest crossover that {@code size} reaches, and that loads. */
  public static LinearAlgebra forSize(int size, Task task) {
    return forSize(size, task.plugins().all(LinearAlgebra.class), task::note);
  }

  static LinearAlgebra forSize(int size, List<LinearAlgebra> installed, Consumer<String> notes) {
    List<LinearAlgebra> candidates =
        installed.stream()
            .filter(algebra -> algebra.crossover() <= size)
            .sorted(Comparator.comparingInt(LinearAlgebra::crossover).reversed())
            .toList();
    for (LinearAlgebra algebra : candidates) {
      try {
        algebra.load();
        return algebra;
      } catch (LinkageError unusable) {
        notes.accept(
            "the linear algebra '%s' does not load on this machine, so a slower one is used"
                .formatted(algebra.name()));
      }
    }
    return new EjmlAlgebra();
  }
}
