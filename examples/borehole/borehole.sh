#!/bin/sh
# Prints the flow through a borehole between two aquifers, in m^3/yr.
# Usage: borehole.sh rw r Tu Hu Tl Hl L Kw
LC_ALL=C exec awk -v rw="$1" -v r="$2" -v Tu="$3" -v Hu="$4" -v Tl="$5" -v Hl="$6" -v L="$7" -v Kw="$8" 'BEGIN {
  pi = atan2(0, -1)
  reach = log(r / rw)
  printf "%.17g\n", 2 * pi * Tu * (Hu - Hl) / (reach * (1 + 2 * L * Tu / (reach * rw^2 * Kw) + Tu / Tl))
}'
