package dev.dowser.acquisition.zoom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.core.Space;
import dev.dowser.core.Study;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ConvergedStudyTest {
  @Test
  void stillPredictsFarFromItsOptimum() {
    Space space = Space.builder().real("x", -1, 1).build();
    Study study = Study.minimize(space).build();
    study.run(60, p -> p.real("x") * p.real("x"));
    for (double x : new double[] {-0.9, -0.4, 0.3, 0.75}) {
      assertThat(study.predict(List.of(space.point(Map.of("x", x)))).get(0).mean())
          .isCloseTo(x * x, within(1e-3));
    }
  }
}
