"""Prints the optima of DesignProblems.java, computed by SciPy from the true functions alone.

One input of each chance is integrated in closed form, and the others by weighted quasi-Monte Carlo.
"""
import numpy as np
from scipy import optimize, special, stats

cdf = special.ndtr


def scores(count, widening):
    z = widening * special.ndtri(stats.qmc.Sobol(count, seed=1).random_base2(17)).T
    return z, np.exp(-(1 - widening**-2) * (z**2).sum(0) / 2) * widening**count


def at(distribution, z):
    return np.where(z < 0, distribution.ppf(cdf(z)), distribution.isf(cdf(-z)))


def gumbel(mean, sd):
    scale = sd * np.sqrt(6) / np.pi
    return stats.gumbel_r(mean - np.euler_gamma * scale, scale)


def lognormal(median, sigma):
    return stats.lognorm(sigma, scale=median)


def wavy():
    (z,), w = scores(1, 2)

    def chances(d):
        x1 = d[0] + 0.15 * z
        return [np.mean(w * cdf((3.5 - 0.5 * x1 + 0.5 * np.sin(3.5 * x1) - d[1]) / np.hypot(0.15, 0.1)))]

    return lambda d: d[1] + 0.15 * (d[0] ** 2 + 0.15**2), chances, [1e-3], [(0, 5), (0, 5)]


def beam():
    z, w = scores(8, 1.2)
    dead, live, point, wind, axial, span, loss, creep = map(at, [
        stats.gamma(100, scale=0.06), gumbel(4, 1.2), gumbel(15, 4), stats.weibull_min(2.5, scale=3),
        lognormal(60, 0.2), stats.uniform(5.9, 0.2), stats.beta(3, 7, scale=0.2), stats.gamma(100, scale=0.015)], z)

    def chances(d):
        b, h = d
        bending = ((dead + live) * span**2 / 8 + point * span / 4) * 6 / (b * h**2)
        stress = (bending + wind * span**2 / 8 * 6 / (h * b**2) + axial / (b * h)) / (1 - loss)
        sag = (5 * (creep * dead + live) * span**4 / 384 + point * span**3 / 48) * 12 / (b * h**3)
        return [np.mean(w * cdf(np.log(stress / 30e3) / 0.12)), np.mean(w * cdf(np.log(sag / 0.012 / 11e6) / 0.12))]

    return lambda d: d[0] * d[1], chances, [1e-3, 1e-2], [(0.1, 0.35), (0.3, 0.8)]


def shaft():
    z, w = scores(4, 2)
    torque, moment = at(gumbel(1200, 150), z[2]), at(lognormal(800, 0.15), z[3])

    def chances(d):
        outer, wall = d[0] + 0.2 * z[0], d[1] + 0.05 * z[1]
        modulus = np.pi * (outer**4 - (outer - 2 * wall) ** 4) / (32 * outer)
        yields = cdf(np.log(1e3 * np.sqrt(moment**2 + 0.75 * torque**2) / modulus / 350) / 0.06)
        buckles = cdf(np.log(torque / (40 * wall**2.5 * np.sqrt(outer))) / 0.1)
        return [np.mean(w * (yields + buckles - yields * buckles))]

    return lambda d: np.pi * (d[1] * (d[0] - d[1]) - 0.05**2), chances, [1e-5], [(40, 100), (1.5, 8)]


for problem in wavy, beam, shaft:
    cost, chances, limits, bounds = problem()

    def excess(first, second):
        return np.max(np.log(np.maximum(chances([first, second]), 1e-300) / limits))

    # The cost rises and each chance falls with the second parameter, so its best value is a root.
    def cheapest(first):
        if excess(first, bounds[1][1]) > 0:
            return np.inf, None
        second = optimize.brentq(lambda s: excess(first, s), *bounds[1], xtol=1e-7)
        return cost([first, second]), second

    grid = np.linspace(*bounds[0], 41)
    best = int(np.argmin([cheapest(x)[0] for x in grid]))
    around = grid[max(0, best - 1)], grid[min(40, best + 1)]
    first = optimize.minimize_scalar(lambda x: cheapest(x)[0], bounds=around, options={"xatol": 1e-6}).x
    value, second = cheapest(first)
    print(f"{problem.__name__}: {value:.6g} at ({first:.5g}, {second:.5g}), chances", *chances([first, second]))
