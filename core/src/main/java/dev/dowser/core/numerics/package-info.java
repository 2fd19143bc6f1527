/** Numerical building blocks for providers: designs, a bounded optimiser, and vectorised loops. */
package dev.dowser.core.numerics;
