package dev.dowser.gp.algebra;

import dev.dowser.core.task.Task;
import dev.dowser.gp.LinearAlgebra;
import java.util.Comparator;
import java.util.List;

/** Picks the linear algebra for a matrix's size. */
public final class Algebras {
  private Algebras() {}

  /** The provider with the highest crossover that {@code size} reaches, and that loads. */
  public static LinearAlgebra forSize(int size, Task task) {
    List<LinearAlgebra> candidates =
        task.plugins().all(LinearAlgebra.class).stream()
            .filter(algebra -> algebra.crossover() <= size)
            .sorted(Comparator.comparingInt(LinearAlgebra::crossover).reversed())
            .toList();
    for (LinearAlgebra algebra : candidates) {
      try {
        algebra.load();
        return algebra;
      } catch (LinkageError unusable) {
        task.note(
            "the linear algebra '%s' does not load on this machine, so a slower one is used"
                .formatted(algebra.name()));
      }
    }
    return new EjmlAlgebra();
  }
}
