/** Measured data, and an emulator of how far each run's outputs lie from them. */
package dev.dowser.core.calibration;
