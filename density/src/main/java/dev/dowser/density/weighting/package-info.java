/** The likelihood ratio, the sample of the prior behind it, and mixtures that approximate it. */
package dev.dowser.density.weighting;
