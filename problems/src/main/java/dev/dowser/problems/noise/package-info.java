/** Test problems under a chosen amount of noise. */
package dev.dowser.problems.noise;
