package dev.dowser.cli;

import dev.dowser.core.model.Model;
import dev.dowser.core.model.Observations;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.model.Surrogate;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.plugin.Options;
import dev.dowser.core.plugin.Plugins;
import dev.dowser.core.task.Task;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;

/** Providers that only one test sees. */
public final class TestPlugins {
  private TestPlugins() {}

  /** The installed providers and one more, registered in {@code folder}. */
  static <T> Plugins with(Class<T> service, Class<? extends T> provider, Path folder) {
    Cli.write(folder.resolve("META-INF/services/" + service.getName()), provider.getName());
    try {
      return Plugins.from(
          new URLClassLoader(new URL[] {folder.toUri().toURL()}, provider.getClassLoader()));
    } catch (MalformedURLException impossible) {
      throw new AssertionError(impossible);
    }
  }

  /** A Gaussian process without any capability. */
  public static final class PredictOnly implements Surrogate {
    @Override
    public String name() {
      return "predict-only";
    }

    @Override
    public String summary() {
      return "Predicts, and does nothing else";
    }

    @Override
    public Fitter configure(Options options, Task task) {
      Fitter whole = task.plugins().named(Surrogate.class, "gp").configure(options, task);
      return (observations, previous, seed) -> new Plain(whole.fit(observations, previous, seed));
    }
  }

  private record Plain(Model whole) implements Model {
    @Override
    public Observations observations() {
      return whole.observations();
    }

    @Override
    public Predictions predict(Points points) {
      return whole.predict(points);
    }

    @Override
    public double noiseVariance(double[] x) {
      return whole.noiseVariance(x);
    }
  }
}
