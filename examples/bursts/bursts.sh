#!/bin/sh
# A flow that spirals out in the plane z = 0 and bursts out of it near (-1, 0, 0), after Blanchard
# and Sapsis (2021).
# Usage: bursts.sh x y z    prints the highest z within 50 time units of that state
#        bursts.sh record   prints a trajectory as CSV, one snapshot per time unit
LC_ALL=C exec awk -v x="$1" -v y="$2" -v z="$3" '
function slopes(a, b, c) {
  dx = 0.02 * (a + a ^ 6) + omega * b * (1 + 2 * a) + 5 * c * c
  dy = 0.02 * b * (1 + 6 * a) - omega * a * (1 + a)
  dz = -c * (0.1 + 0.8 * a)
}
function gather(weight) { sx += weight * dx; sy += weight * dy; sz += weight * dz }
function advance(steps,   i) {
  for (i = 0; i < steps && x * x + y * y + z * z < 100; i++) {
    if (z > peak) peak = z
    sx = sy = sz = 0
    slopes(x, y, z); gather(1)
    slopes(x + h / 2 * dx, y + h / 2 * dy, z + h / 2 * dz); gather(2)
    slopes(x + h / 2 * dx, y + h / 2 * dy, z + h / 2 * dz); gather(2)
    slopes(x + h * dx, y + h * dy, z + h * dz); gather(1)
    x += h / 6 * sx; y += h / 6 * sy; z += h / 6 * sz
  }
}
BEGIN {
  omega = 2 * atan2(0, -1); h = 0.01
  if (x == "record") {
    x = 0; y = z = 0.01
    print "t,x,y,z"
    for (t = 0; t < 2000; t++) { printf "%d,%.4g,%.4g,%.4g\n", t, x, y, z; advance(100) }
  } else {
    x += 0; y += 0; z += 0; peak = z
    advance(5000)
    printf "%.17g\n", peak
  }
}'
