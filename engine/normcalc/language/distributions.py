"""Special functions and probability distributions, in their standard forms. SciPy is imported only when one is used."""

from collections.abc import Callable
from typing import Any

import numpy as np


def special(name: str) -> Callable[[Any], Any]:
    def compute(x: Any) -> Any:
        import scipy.special

        result = getattr(scipy.special, name)(x)
        # SciPy returns NaN and infinity without the flag that NumPy raises.
        if np.geterr()["invalid"] == "raise" and not np.isfinite(result).all():
            raise FloatingPointError
        return result

    return compute


normal_cdf = special("ndtr")
normal_quantile = special("ndtri")


def positive(x: Any) -> Any:
    """x itself; an invalid operation unless it is above zero."""
    return x + 0 * np.log(x)


def ln_gamma(x: Any) -> Any:
    return special("gammaln")(positive(x))


def normal_pdf(z: Any) -> Any:
    return np.exp(-(np.minimum(np.abs(z), 40) ** 2) / 2) / np.sqrt(2 * np.pi)


def _above_zero(law: Callable[[Any, Any], Any]) -> Callable[[Any, Any], Any]:
    """A law of a variable that cannot be negative. It takes the variable's logarithm."""

    def compute(x: Any, shape: Any) -> Any:
        return np.where(x <= 0, 0, law(np.log(np.where(x <= 0, 1, np.minimum(x, 1e300))), positive(shape)))[()]

    return compute


def _hazard(log_x: Any, shape: Any) -> Any:
    return np.exp(np.minimum(shape * log_x, 7))


lognormal_pdf = _above_zero(lambda log_x, sigma: normal_pdf(log_x / sigma) * np.exp(-log_x) / sigma)
lognormal_cdf = _above_zero(lambda log_x, sigma: normal_cdf(log_x / sigma))
weibull_pdf = _above_zero(lambda log_x, k: k * np.exp(-log_x - _hazard(log_x, k)) * _hazard(log_x, k))
weibull_cdf = _above_zero(lambda log_x, k: -np.expm1(-_hazard(log_x, k)))


def lognormal_quantile(p: Any, sigma: Any) -> Any:
    return np.exp(positive(sigma) * normal_quantile(p))


def weibull_quantile(p: Any, shape: Any) -> Any:
    return positive(-np.log1p(-p)) ** (1 / positive(shape))
