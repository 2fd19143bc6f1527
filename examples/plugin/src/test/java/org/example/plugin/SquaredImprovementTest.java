package org.example.plugin;

import dev.dowser.testkit.AcquisitionContract;

class SquaredImprovementTest extends AcquisitionContract {
  SquaredImprovementTest() {
    super("squared-ei");
  }
}
