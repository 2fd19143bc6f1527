package dev.dowser.core.constraint;

import java.util.Locale;

/** The functions of one number that a constraint may call. */
enum MathFunction {
  ABS,
  SQRT,
  EXP,
  LOG,
  LOG10,
  SIN,
  COS,
  TAN;

  double at(double x) {
    return switch (this) {
      case ABS -> Math.abs(x);
      case SQRT -> Math.sqrt(x);
      case EXP -> Math.exp(x);
      case LOG -> Math.log(x);
      case LOG10 -> Math.log10(x);
      case SIN -> Math.sin(x);
      case COS -> Math.cos(x);
      case TAN -> Math.tan(x);
    };
  }

  double slope(double x) {
    return switch (this) {
      case ABS -> Math.copySign(1, x);
      case SQRT -> 0.5 / Math.sqrt(x);
      case EXP -> Math.exp(x);
      case LOG -> 1 / x;
      case LOG10 -> 1 / (x * Math.log(10));
      case SIN -> Math.cos(x);
      case COS -> -Math.sin(x);
      case TAN -> 1 + Math.tan(x) * Math.tan(x);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
