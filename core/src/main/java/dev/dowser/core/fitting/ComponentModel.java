package dev.dowser.core.fitting;

import dev.dowser.core.model.ListModel;
import dev.dowser.core.model.Model;
import dev.dowser.core.model.Moments;
import dev.dowser.core.model.Predictions;
import dev.dowser.core.numerics.Points;
import dev.dowser.core.pca.PrincipalAxes;
import java.util.List;

/** A list as its mean plus modelled principal components (Higdon et al. 2008). */
final class ComponentModel implements ListModel {
  private final PrincipalAxes axes;
  private final List<Model> components;
  private final double[] residualVariances;

  ComponentModel(PrincipalAxes axes, List<Model> components, double[] residualVariances) {
    this.axes = axes;
    this.components = List.copyOf(components);
    this.residualVariances = residualVariances;
  }

  @Override
  public double[] mean() {
    return axes.mean().clone();
  }

  @Override
  public List<Model> components() {
    return components;
  }

  @Override
  public double[] direction(int component) {
    return axes.directions()[component].clone();
  }

  @Override
  public Predictions predict(double[] x) {
    double[] means = mean();
    double[] variances = residualVariances.clone();
    for (int k = 0; k < components.size(); k++) {
      Model model = components.get(k);
      Predictions value = model.predict(Points.of(x));
      Moments score =
          model
              .observations()
              .scale()
              .toOutput(new Moments(value.means()[0], value.variances()[0]));
      double[] direction = axes.directions()[k];
      for (int i = 0; i < means.length; i++) {
        means[i] += score.mean() * direction[i];
        variances[i] += score.variance() * direction[i] * direction[i];
      }
    }
    return new Predictions(means, variances);
  }
}
