package dev.dowser.nd4j;

import dev.dowser.testkit.LinearAlgebraContract;

class NativeAlgebraTest extends LinearAlgebraContract {
  NativeAlgebraTest() {
    super("nd4j");
  }
}
