package org.example.plugin;

import dev.dowser.testkit.DensityEstimatorContract;

class FrequencyPolygonTest extends DensityEstimatorContract {
  FrequencyPolygonTest() {
    super("frequency-polygon");
  }
}
