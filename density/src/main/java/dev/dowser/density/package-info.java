/** Densities of outputs and of inputs from weighted samples, and the ratio of the two. */
package dev.dowser.density;
