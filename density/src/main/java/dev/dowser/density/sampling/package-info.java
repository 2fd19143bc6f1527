/** Weighted samples of a prior or a posterior. */
package dev.dowser.density.sampling;
