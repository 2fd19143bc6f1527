/** Active subspaces from sampled gradients, which the strategy and the surrogate share. */
package dev.dowser.sampling.subspace;
