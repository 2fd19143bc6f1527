package dev.dowser.testkit;

import org.junit.jupiter.api.Nested;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

class BuiltInNumericsTest {
  @Nested
  @ParameterizedClass
  @ValueSource(strings = {"ejml", "vector"})
  class Algebras extends LinearAlgebraContract {
    Algebras(String name) {
      super(name);
    }
  }

  @Nested
  @ParameterizedClass
  @ValueSource(strings = {"rbf", "matern12", "matern32", "matern52", "rational-quadratic"})
  class Kernels extends KernelContract {
    Kernels(String name) {
      super(name);
    }
  }
}
