package dev.dowser.testkit;

import dev.dowser.acquisition.Acquisition;
import dev.dowser.core.Space;
import dev.dowser.core.Study;
import dev.dowser.core.StudyBuilder;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.plugin.Plugins;
import dev.dowser.core.plugin.Provider;
import dev.dowser.core.strategy.Strategy;
import dev.dowser.density.DensityEstimator;
import dev.dowser.density.MixtureFitter;
import dev.dowser.portfolio.Portfolio;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds every installed provider to its contract, so a new one is tested without being listed. */
class BuiltInProvidersTest {
  private static final String HERE = "dev.dowser.testkit.BuiltInProvidersTest#";

  @Nested
  @ParameterizedClass
  @MethodSource(HERE + "surrogates")
  class Surrogates extends SurrogateContract {
    Surrogates(String name) {
      super(name);
    }
  }

  @Nested
  class BothBounds extends SurrogateContract {
    BothBounds() {
      super("obcgp");
    }

    @Override
    protected Map<String, ?> options() {
      return Map.of("optimum-at-least", 0.5, "optimum-at-most", 1.3);
    }
  }

  @Nested
  class SampledBound extends StrategyContract {
    SampledBound() {
      super("log-ei");
    }

    @Override
    protected StudyBuilder study(Space space) {
      return Study.minimize(space).surrogate("obcgp", Map.of("samples", 4));
    }
  }

  @Nested
  @ParameterizedClass
  @MethodSource(HERE + "strategies")
  class Strategies extends StrategyContract {
    Strategies(String name) {
      super(name);
    }
  }

  @Nested
  @ParameterizedClass
  @MethodSource(HERE + "acquisitions")
  class Acquisitions extends AcquisitionContract {
    Acquisitions(String name) {
      super(name);
    }
  }

  @Nested
  @ParameterizedClass
  @MethodSource(HERE + "portfolios")
  class Portfolios extends PortfolioContract {
    Portfolios(String name) {
      super(name);
    }
  }

  @Nested
  @ParameterizedClass
  @MethodSource(HERE + "estimators")
  class Estimators extends DensityEstimatorContract {
    Estimators(String name) {
      super(name);
    }
  }

  @Nested
  @ParameterizedClass
  @MethodSource(HERE + "fitters")
  class Fitters extends MixtureFitterContract {
    Fitters(String name) {
      super(name);
    }
  }

  static Stream<String> surrogates() {
    return names(Surrogate.class);
  }

  static Stream<String> strategies() {
    return names(Strategy.class);
  }

  static Stream<String> acquisitions() {
    return names(Acquisition.class);
  }

  static Stream<String> portfolios() {
    return names(Portfolio.class);
  }

  static Stream<String> estimators() {
    return names(DensityEstimator.class);
  }

  static Stream<String> fitters() {
    return names(MixtureFitter.class);
  }

  private static Stream<String> names(Class<? extends Provider> service) {
    return Plugins.installed().all(service).stream().map(Provider::name);
  }
}
