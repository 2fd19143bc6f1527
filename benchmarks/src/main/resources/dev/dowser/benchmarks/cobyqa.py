"""Runs SciPy's COBYQA on functions that the caller evaluates.

Reads "dimension bound seed", then prints a point and reads its value, until it reads "end".
The first start is the centre of the box, and each restart a random point.
"""

import sys

import numpy as np
from scipy.optimize import minimize


def ask(x):
    print(*map(float, x), flush=True)
    answer = sys.stdin.readline().strip()
    if answer in ("end", ""):
        raise EOFError
    return float(answer)


while job := sys.stdin.readline().split():
    dimension, bound = int(job[0]), float(job[1])
    random = np.random.default_rng(int(job[2]))
    start = np.zeros(dimension)
    try:
        while True:
            minimize(ask, start, method="COBYQA", bounds=[(-bound, bound)] * dimension)
            start = random.uniform(-bound, bound, dimension)
    except EOFError:
        pass
