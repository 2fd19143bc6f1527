/** What a posterior from observed data says of those data, and when it is not to be trusted. */
package dev.dowser.analysis.calibration;
