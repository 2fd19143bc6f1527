/** The likelihood of measured data under an emulator. */
package dev.dowser.sampling.calibration;
