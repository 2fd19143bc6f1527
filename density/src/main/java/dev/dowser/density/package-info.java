/** Densities and Gaussian mixtures, and the services that fit them to weighted samples. */
package dev.dowser.density;
