/** The likelihood ratio, and the mixtures that stand in for it. */
package dev.dowser.density.weighting;
