/** Sequential Monte Carlo and MCMC for a prior times a likelihood. */
package dev.dowser.sampling.posterior;
