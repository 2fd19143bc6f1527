package dev.dowser.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.dowser.core.numerics.Points;
import dev.dowser.core.plugin.InvalidInputException;
import dev.dowser.core.task.Domain;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SpaceTest {
  @Property(seed = "1", tries = 300)
  void pointsStayInBoundsAndSurviveTheRoundTrip(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    double size = Math.pow(10, random.nextInt(-12, 13));
    double low = size * random.nextDouble(-3, 3);
    int first = random.nextInt(1, 1000);
    Space space =
        Space.builder()
            .real("real", low, low + size)
            .log("log", size, size * random.nextDouble(1.5, 1e6))
            .integer("whole", -first, random.nextInt(1000))
            .real("fixed", low, low)
            .add(Parameter.integer("log-whole", first, first + random.nextInt(1, 9999)).logScale())
            .add(Parameter.real("stepped", low, low + size).step(size / random.nextInt(2, 99)))
            .add(Parameter.choice("choice", List.of("a", 2, 0.5, true)))
            .build();
    double[] corners = {-0.1, 0, Double.MIN_VALUE, Math.nextDown(1.0), 1, 1.1};
    double[] x = new double[6];
    Arrays.setAll(x, i -> random.nextBoolean() ? random.nextDouble() : corners[random.nextInt(6)]);

    Point point = space.decode(x);
    double[] place = space.encode(point);
    double[] rounded = space.domain().nearest(x).orElseThrow();

    assertThat(space.contains(point)).isTrue();
    assertThat(space.point(point.values())).isEqualTo(point);
    assertThat(place).containsExactly(rounded, within(1e-12));
    assertThat(Arrays.copyOfRange(place, 2, 6)).isEqualTo(Arrays.copyOfRange(rounded, 2, 6));
    for (String name : List.of("whole", "fixed", "log-whole", "stepped", "choice")) {
      assertThat(space.decode(place).values().get(name)).isEqualTo(point.values().get(name));
    }
  }

  @Test
  void equalBoundsFixAValueAndImpossibleOnesAreRefused() {
    Space space = Space.builder().real("a", 2, 2).real("b", 0, 1).build();

    assertThat(space.domain().dimension()).isOne();
    assertThat(space.decode(new double[] {0.3}).real("a")).isEqualTo(2);
    assertThatThrownBy(() -> Space.builder().real("a", 2, 1))
        .hasMessageStartingWith("parameters.a.low");
    assertThatThrownBy(() -> Space.builder().log("a", 0, 1)).hasMessageContaining("log scale");
    assertThatThrownBy(() -> Space.builder().real("a", 0, Double.NaN))
        .hasMessageContaining("finite");
    assertThatThrownBy(() -> Space.builder().real("a", 1, 1).build())
        .hasMessageContaining("can vary");
    assertThatThrownBy(() -> Space.builder().real("a", 0, 1).choice("a", "x"))
        .hasMessageContaining("twice");
  }

  @Test
  void valuesAreMatchedByName() {
    Space space = Space.builder().real("z", 0, 9).real("a", 0, 9).real("m", 0, 9).build();

    assertThat(space.point(Map.of("a", 1, "m", 2, "z", 3)).reals()).containsExactly(3, 1, 2);
    assertThatThrownBy(() -> space.point(Map.of("a", 1, "m", 2, "zz", 3)))
        .hasMessageContaining("did you mean 'z'");
  }

  @Test
  void stepsAreDecimal() {
    Space space = Space.builder().add(Parameter.real("x", 0, 0.45).step(0.1)).build();

    assertThat(space.domain().enumerate(9).orElseThrow().rows())
        .map(x -> space.decode(x).real("x"))
        .containsExactly(0.0, 0.1, 0.2, 0.3, 0.4);
  }

  @Test
  void neighboursChangeOneDiscreteValue() {
    Space space =
        Space.builder().real("x", 0, 1).integer("n", 1, 9).choice("c", "a", "b", "c").build();
    Points moves =
        space.domain().neighbours(space.encode(space.point(Map.of("x", 0, "n", 3, "c", "a"))));

    assertThat(moves.rows())
        .map(space::decode)
        .map(p -> p.integer("n") + p.choice("c"))
        .containsExactlyInAnyOrder("1a", "2a", "4a", "5a", "7a", "3b", "3c");
  }

  @Test
  void allChoicesAreEquallyFarApart() {
    Domain domain = Space.builder().choice("c", "a", "b", "c").build().domain();
    List<double[]> places = domain.enumerate(3).orElseThrow().rows();

    assertThat(places)
        .map(x -> domain.squaredDistance(places.get(0), x))
        .containsExactly(0., 1., 1.);
  }

  @Test
  void tooManyParametersOrChoicesAreRefused() {
    Space.Builder builder = Space.builder();
    IntStream.range(0, 1000).forEach(i -> builder.real("x" + i, 0, 1));

    assertThat(builder.build().domain().dimension()).isEqualTo(1000);
    assertThatThrownBy(() -> builder.real("more", 0, 1)).hasMessageContaining("more than 1000");
    assertThatThrownBy(() -> Parameter.choice("c", IntStream.range(0, 1001).boxed().toList()))
        .isInstanceOf(InvalidInputException.class);
  }
}
