package dev.dowser.gp.kernel;

import dev.dowser.core.simd.Vectors;
import dev.dowser.gp.Kernel;
import java.util.random.RandomGenerator;

/** The Matérn kernels of half-integer order ν: a polynomial in √z times exp(-√z), z = 2ν r². */
abstract class Matern implements Kernel {
  private final int twiceOrder;

  Matern(int twiceOrder) {
    this.twiceOrder = twiceOrder;
  }

  @Override
  public final String name() {
    return "matern" + twiceOrder + "2";
  }

  @Override
  public final double stretch() {
    return twiceOrder;
  }

  @Override
  public final double drawFrequencyScale(RandomGenerator random) {
    return 1 / Math.sqrt(ChiSquared.draw(twiceOrder, random));
  }

  /** Replaces each z by its root s, and writes exp(-s) to {@code decays}. */
  static void rootAndDecay(double[] z, double[] decays, int n) {
    for (int i = 0; i < n; i++) {
      z[i] = Math.sqrt(z[i]);
    }
    System.arraycopy(z, 0, decays, 0, n);
    Vectors.expNegative(decays, n);
  }
}
