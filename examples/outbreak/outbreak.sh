#!/bin/sh
# Simulates an outbreak among 1000 people, 20 of them ill at first, and prints how far its counts of
# the ill, every fifth day, are from those in cases.txt. Those were simulated at 0.5 and 0.2.
# Usage: outbreak.sh infection recovery seed cases.txt
LC_ALL=C exec awk -v infection="$1" -v recovery="$2" -v seed="$3" '
function binomial(n, p,    k) {
  for (k = 0; n > 0; n--) k += rand() < p
  return k
}
BEGIN { srand(seed); well = 980; ill = 20 }
{
  for (; day < $1; day++) {
    caught = binomial(well, 1 - exp(-infection * ill / 1000))
    ill += caught - binomial(ill, 1 - exp(-recovery))
    well -= caught
  }
  squares += (sqrt(ill) - sqrt($2)) ^ 2
}
END { printf "%.17g\n", sqrt(squares / NR) }' "$4"
