/** The likelihood of a discrepancy as the answer uses it, and the reasons to doubt it. */
package dev.dowser.analysis.discrepancy;
