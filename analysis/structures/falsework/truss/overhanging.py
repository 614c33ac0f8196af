"""Statics of a beam on two jacks whose trapezoidal load runs out over the outer one. Units are kN and m."""

from typing import NamedTuple

import numpy as np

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
        """Between the jacks."""
        return self.bare + self.loaded

    @property
    def support_moment(self) -> float:
        """Hogging, over the outer jack."""
        return (2 * self.tip + self.middle) * self.overhang**2 / 6

    def inner_reaction(self, support_moment: float) -> float:
        """Upwards."""
        return ((2 * self.root + self.middle) * self.loaded**2 / 6 - support_moment) / self.span

    @property
    def total(self) -> float:
        """The whole load."""
        return (self.root + self.tip) * (self.loaded + self.overhang) / 2

    def built_in_deflection(self, rigidity: float) -> float:
        """Of the tip, were the outer jack a clamp."""
        return (11 * self.tip + 4 * self.middle) * self.overhang**4 / (120 * rigidity)

    def moments(self, x: Array) -> Array:
        """Sagging moments at distances from the inner jack."""
        bare, loaded, overhang, root, _, tip = map(float, self)
        inner = float(self.inner_reaction(self.support_moment))
        into, beyond = np.maximum(x - bare, 0), np.maximum(x - bare - loaded, 0)
        slope = (root - tip) / (loaded + overhang)
        supports = inner * x + (float(self.total) - inner) * beyond
        return np.asarray(supports - root * into**2 / 2 + slope * into**3 / 6)

    @property
    def zero_shear(self) -> float:
        """How far into the load the sagging moment is greatest."""
        inner = max(0.0, float(self.inner_reaction(self.support_moment)))
        slope = float((self.root - self.middle) / self.loaded)
        return float(2 * inner / (self.root + (self.root**2 - 2 * slope * inner) ** 0.5))

    @property
    def outer_rotation(self) -> float:
        """EI times the rotation at the outer jack, positive where it lifts the tip. Gauss's rule is exact here."""
        points, weights = np.polynomial.legendre.leggauss(3)
        area = 0.0
        for start, length in ((0.0, float(self.bare)), (float(self.bare), float(self.loaded))):
            x = start + length * (points + 1) / 2
            area += float(weights @ (self.moments(x) * x)) * length / 2
        return area / float(self.span)
