"""The peers' side of Peers.java. Each job takes tables, whose last column is the output if they have one."""
import json
import sys
import time

import numpy as np
import openturns as ot
from scipy.stats import gaussian_kde
from sklearn.gaussian_process import GaussianProcessRegressor
from sklearn.gaussian_process.kernels import RBF, ConstantKernel, WhiteKernel
from sklearn.mixture import GaussianMixture


def sklearn_predict(known: np.ndarray, unknown: np.ndarray) -> np.ndarray:
    average = known[:, -1].mean()
    model = GaussianProcessRegressor(RBF(0.4), alpha=1e-4, optimizer=None)
    mean, sd = model.fit(known[:, :-1], known[:, -1] - average).predict(unknown[:, :-1], return_std=True)
    return np.column_stack([mean + average, sd])


def sklearn_fit(known: np.ndarray, unknown: np.ndarray) -> np.ndarray:
    # Under its default bounds the search jumps to a model of pure noise, and stays there.
    signal = ConstantKernel(1, (0.1, 100)) * RBF([0.6] * (known.shape[1] - 1), (0.1, 100))
    kernel = signal + WhiteKernel(1e-2, (1e-8, 1))
    model = GaussianProcessRegressor(kernel, normalize_y=True)
    return model.fit(known[:, :-1], known[:, -1]).predict(unknown[:, :-1])


def sklearn_mixture(sample: np.ndarray) -> np.ndarray:
    return np.array([-GaussianMixture(2, random_state=1).fit(sample).score(sample)])


def scipy_density(values: np.ndarray, grid: np.ndarray) -> np.ndarray:
    return gaussian_kde(values[:, 0])(grid[:, 0])


def kriging(known: np.ndarray, covariance: ot.CovarianceModel) -> ot.KrigingResult:
    basis = ot.ConstantBasisFactory(known.shape[1] - 1).build()
    algorithm = ot.KrigingAlgorithm(ot.Sample(known[:, :-1]), ot.Sample(known[:, -1:]), covariance, basis)
    algorithm.run()
    return algorithm.getResult()


def openturns_fit(known: np.ndarray, unknown: np.ndarray) -> np.ndarray:
    result = kriging(known, ot.SquaredExponential([0.6] * (known.shape[1] - 1), [1.0]))
    return np.array(result.getMetaModel()(ot.Sample(unknown[:, :-1])))


def openturns_ego(start: np.ndarray) -> np.ndarray:
    branin = "(b - 5.1 / (4 * pi_^2) * a^2 + 5 / pi_ * a - 6)^2 + 10 * (1 - 1 / (8 * pi_)) * cos(a) + 10"
    problem = ot.OptimizationProblem(ot.SymbolicFunction(["a", "b"], [branin]))
    problem.setBounds(ot.Interval([-5, 0], [10, 15]))
    ot.RandomGenerator.SetSeed(1)
    search = ot.EfficientGlobalOptimization(problem, kriging(start, ot.MaternModel([5.0, 5.0], 2.5)))
    search.setMaximumEvaluationNumber(30)
    search.run()
    return np.array(search.getResult().getOptimalValue())


def main() -> None:
    ot.Log.Show(ot.Log.ERROR)
    job = globals()[sys.argv[1]]
    tables = [np.array(json.loads(line)) for line in sys.stdin]
    seconds = []
    for _ in range(3):
        start = time.perf_counter()
        numbers = job(*tables)
        seconds.append(time.perf_counter() - start)
    print(1000 * min(seconds), *numbers.ravel(), sep="\n")


main()
