import org.jspecify.annotations.NullMarked;

/** Gaussian-process surrogates, with pluggable kernels and linear algebra. */
@NullMarked
module dev.dowser.gp {
  requires transitive dev.dowser.core;
  requires commons.math3;
  requires dev.dowser.sampling;
  requires ejml.core;
  requires ejml.ddense;
  requires org.apache.commons.numbers.gamma;

  exports dev.dowser.gp;

  uses dev.dowser.gp.Kernel;
  uses dev.dowser.gp.LinearAlgebra;

  provides dev.dowser.core.model.Surrogate with
      dev.dowser.gp.bound.ObjectiveBoundProcess,
      dev.dowser.gp.subspace.SubspaceSurrogate,
      dev.dowser.gp.surrogate.GaussianProcess;
  provides dev.dowser.gp.Kernel with
      dev.dowser.gp.kernel.Matern12,
      dev.dowser.gp.kernel.Matern32,
      dev.dowser.gp.kernel.Matern52,
      dev.dowser.gp.kernel.RationalQuadratic,
      dev.dowser.gp.kernel.Rbf;
  provides dev.dowser.gp.LinearAlgebra with
      dev.dowser.gp.algebra.EjmlAlgebra,
      dev.dowser.gp.algebra.VectorAlgebra;
}
