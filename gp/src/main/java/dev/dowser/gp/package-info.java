/** The services through which the surrogate "gp" takes other kernels and other linear algebra. */
package dev.dowser.gp;
