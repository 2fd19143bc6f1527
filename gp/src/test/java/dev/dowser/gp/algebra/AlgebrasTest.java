package dev.dowser.gp.algebra;

import static org.assertj.core.api.Assertions.assertThat;

import dev.dowser.gp.LinearAlgebra;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class AlgebrasTest {
  private final List<LinearAlgebra> installed =
      List.of(new EjmlAlgebra(), new Unloadable(), new VectorAlgebra());
  private final List<String> notes = new ArrayList<>();

  @Test
  void theHighestCrossoverReachedWinsAndOthersAreNotLoaded() {
    assertThat(Algebras.forSize(5, installed, notes::add).name()).isEqualTo("ejml");
    assertThat(Algebras.forSize(499, installed, notes::add).name()).isEqualTo("vector");
    assertThat(notes).isEmpty();
  }

  @Test
  void oneThatDoesNotLoadIsSkippedWithANote() {
    assertThat(Algebras.forSize(500, installed, notes::add).name()).isEqualTo("vector");
    assertThat(notes).singleElement().asString().contains("'native' does not load");
  }

  private static final class Unloadable implements LinearAlgebra {
    @Override
    public String name() {
      return "native";
    }

    @Override
    public String summary() {
      return "Built for another processor";
    }

    @Override
    public int crossover() {
      return 500;
    }

    @Override
    public void load() {
      throw new UnsatisfiedLinkError();
    }

    @Override
    public boolean factor(double[][] matrix) {
      throw new UnsatisfiedLinkError();
    }

    @Override
    public double[][] invert(double[][] factor) {
      throw new UnsatisfiedLinkError();
    }
  }
}
