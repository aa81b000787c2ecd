"""Prints a line of tests/corpus/links.tsv for each named gallery system.

A line is the system's link, and SciPy's coordinates at t = 1/2.

    python tests/reference/corpus.py NAME... >> tests/corpus/links.tsv
"""

import sys
from math import cos, pi, sin

import numpy as np
from gallery import GAPS, SYSTEMS, Q, V, g, rate, t
from scipy.integrate import solve_ivp
from scipy.optimize import brentq
from sympy import Matrix, lambdify, zeros

# Positions, then velocities. Those left out are 0. The singular system has no motion.
STARTS: dict[str, tuple[list[float], list[float]]] = {
    "oscillator": ([1.5], []),
    "oscillator-3d": ([1.4, 0, 0.7], [0, 2]),
    "free-fall": ([], [4, 9.5]),
    "pendulum": ([2.4], []),
    "driven-pendulum": ([0.2], []),
    "double-pendulum": ([1.6, 2.8], []),
    "elastic-pendulum": ([1.7, 0.04], []),
    "spherical-pendulum": ([1.1], [0, 1.4]),
    "kapitza-pendulum": ([2.7], []),
    "double-well": ([1.5], []),
    "duffing": ([1], []),
    "truss": ([0.95], []),
    "zeeman": ([0.3], []),
    "rotating-hoop": ([0.3], []),
    "coupled-oscillators": ([1], []),
    "chain": ([0, 0, 0.5, 1.5, 2, 1.5, 0.5], [0, 0, -2.3, -2.3, 0, 2.3, 2.3]),
    "kepler": ([2], [0, 0.48]),
    "henon-heiles": ([0, 0.1], [0.49]),
    "magnetic-field": ([], [0, 2]),
    "relativistic-oscillator": ([2.5], []),
    "heavy-top": ([0.6], [0, 0, 8]),
    "cart-pole": ([0, 0.3], []),
    "dry-friction": ([2.4], []),
    "swallowtail": ([-1.6], [1]),
    "atwood": ([1], []),
    "swinging-atwood": ([1, 1.4, -1], []),
    "wire": ([-1.8, 0.4 * (1.8**2 + cos(4.5))], []),
    "dome": ([0, 1], [0.1]),
    "ladder": ([cos(1.3), sin(1.3), 1.3], []),
    "yo-yo": ([0.08 * 3.5 * pi - 1.4, 4 * pi], []),
    "rolling-disc": ([0, 0, 0, 0.4], [2.1, 0, 1, 0, 3.5]),
    "sleigh": ([], [-1, 0.2, 0.4]),
    "turntable": ([1.1], [0, 0.7, 31.5]),
    "slack-string": ([0, 1.5], [4.6]),
    "pi-blocks": ([0.3, 0.9], [0, -0.3]),
}
# How many constraints, from the first, hold until t = 1/2. The others stay open.
HOLDING = {"atwood": 1, "dome": 1, "ladder": 2, "pi-blocks": 0}


def after_one_bounce() -> float:
    """The height of the ball over the shaking table, which it meets once."""
    hit = brentq(
        lambda s: 0.5 - 3 * s - g * s**2 / 2 - sin(8 * s) / 5, 0, 0.2, xtol=1e-15
    )
    table = 1.6 * cos(8 * hit)
    speed = table + (table + 3 + g * hit) / 2
    flight = 0.5 - hit
    return sin(8 * hit) / 5 + speed * flight - g * flight**2 / 2


def with_multipliers(name: str, mass: Matrix, push: Matrix) -> list[Matrix]:
    """The linear system for the accelerations, bordered by the constraints that hold."""
    gaps = GAPS.get(name, [])[: HOLDING.get(name)]
    if not gaps:
        return [mass, push]
    rates = Matrix([gap if gap.has(*V) else rate(gap) for gap in gaps])
    normals = rates.jacobian(V[: mass.rows])
    border = normals.row_join(zeros(len(gaps)))
    return [
        mass.row_join(normals.T).col_join(border),
        push.col_join(-rates.applyfunc(rate)),
    ]


def coordinates(name: str) -> list[float]:
    if name == "stick-slip":
        # It rides the belt until the spring pulls harder than friction holds, at t = 2.86.
        return [0.6 / 2]
    if name == "shaking-table":
        return [after_one_bounce()]
    n, lagrangian, force = SYSTEMS[name]
    p = Matrix([lagrangian.diff(v) for v in V[:n]])
    push = Matrix(
        [
            lagrangian.diff(q) - rate(p[i]) + (0 if i else force)
            for i, q in enumerate(Q[:n])
        ]
    )
    equations = with_multipliers(name, p.jacobian(V[:n]), push)
    both = lambdify([t, *Q[:n], *V[:n]], equations)

    def slope(time: float, state: np.ndarray) -> list[float]:
        return [*state[n:], *np.linalg.solve(*both(time, *state)).ravel()[:n]]

    start = [x for half in STARTS[name] for x in [*half, *[0] * n][:n]]
    return list(
        solve_ivp(slope, (0, 0.5), start, method="DOP853", rtol=1e-13, atol=1e-14).y[
            :n, -1
        ]
    )


if __name__ == "__main__":
    for name in sys.argv[1:]:
        print(
            f"format=1&system={name}",
            *(f"{x:.12g}" for x in coordinates(name)),
            sep="\t",
        )
