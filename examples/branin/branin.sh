#!/bin/sh
# Prints the Branin function.
# Usage: branin.sh x1 x2
LC_ALL=C exec awk -v x1="$1" -v x2="$2" 'BEGIN {
  pi = atan2(0, -1)
  valley = x2 - 5.1 * x1 * x1 / (4 * pi * pi) + 5 * x1 / pi - 6
  printf "%.17g\n", valley * valley + 10 * (1 - 1 / (8 * pi)) * cos(x1) + 10
}'
