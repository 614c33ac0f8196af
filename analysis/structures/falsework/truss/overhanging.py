"""Statics of a beam on two jacks whose trapezoidal load runs out over the outer one. Units are kN and m."""

from typing import NamedTuple

import numpy as np

from analysis.record.formula import sqrt
from analysis.space import Array


class Overhanging(NamedTuple):
    """From the inner jack: `bare` m unloaded, `loaded` m to the outer jack, then `overhang` m.

    The load falls linearly from `root` through `middle`, at the outer jack, to `tip`.
    """

    bare: float
    loaded: float
    overhang: float
    root: float
    middle: float
    tip: float

    @property
    def span(self) -> float:
        """The distance between the jacks."""
        return self.bare + self.loaded

    @property
    def support_moment(self) -> float:
        """The hogging moment over the outer jack."""
        return (2 * self.tip + self.middle) * self.overhang**2 / 6

    def inner_reaction(self, support_moment: float) -> float:
        """The upward reaction of the inner jack."""
        return ((2 * self.root + self.middle) * self.loaded**2 / 6 - support_moment) / self.span

    @property
    def total(self) -> float:
        """The whole load."""
        return (self.root + self.tip) * (self.loaded + self.overhang) / 2

    def built_in_deflection(self, rigidity: float) -> float:
        """The deflection of the tip, were the outer jack a clamp."""
        return (11 * self.tip + 4 * self.middle) * self.overhang**4 / (120 * rigidity)

    def moments(self, x: Array) -> Array:
        """Sagging moments at distances from the inner jack."""
        bare, loaded, overhang, root, _, tip = map(float, self)
        inner = float(self.inner_reaction(self.support_moment))
        into, beyond = np.maximum(x - bare, 0), np.maximum(x - bare - loaded, 0)
        slope = (root - tip) / (loaded + overhang)
        supports = inner * x + (float(self.total) - inner) * beyond
        return np.asarray(supports - root * into**2 / 2 + slope * into**3 / 6)

    def zero_shear(self, inner_reaction: float) -> float:
        """How far into the load the sagging moment is greatest, m."""
        if inner_reaction <= 0:
            return 0.0
        slope = (self.root - self.middle) / self.loaded
        return 2 * inner_reaction / (self.root + sqrt(self.root**2 - 2 * slope * inner_reaction))

    @property
    def area_moment(self) -> float:
        """The moment of the span's moment diagram about the inner jack, kN·m3. Gauss's rule is exact here.

        Over EI and the span, it is the rotation at the outer jack, positive where that lifts the tip.
        """
        points, weights = np.polynomial.legendre.leggauss(3)
        area = 0.0
        for start, length in ((0.0, float(self.bare)), (float(self.bare), float(self.loaded))):
            x = start + length * (points + 1) / 2
            area += float(weights @ (self.moments(x) * x)) * length / 2
        return area
