"""Writes gallery.json: SymPy's values of each gallery system's equations, at one arbitrary state.

The systems are stated here afresh, so nothing of Actio's takes part. Run it after adding a system:

    pip install -r tests/requirements-reference.txt && python tests/reference/gallery.py
"""

import json
from pathlib import Path

from sympy import (
    Abs,
    Expr,
    Matrix,
    Piecewise,
    Rational,
    Symbol,
    cos,
    pi,
    sign,
    sin,
    sqrt,
)

t = Symbol("t", real=True)
Q = [Symbol(f"q{i}", real=True) for i in range(16)]
V = [Symbol(f"v{i}", real=True) for i in range(16)]
q, q2, q3, q4 = Q[:4]
v, v2, v3, v4, v5 = V[:5]
g = 9.81


def rate(formula: Expr) -> Expr:
    return formula.diff(t) + sum(formula.diff(a) * b for a, b in zip(Q, V))


def speed2(*position: Expr) -> Expr:
    return sum(rate(x) ** 2 for x in position)


def metric(*components: Expr) -> Expr:
    column = Matrix(components)
    return (
        column.T * Matrix([[2, 0.4, 0], [0.4, 1.2, -0.3], [0, -0.3, 1.5]]) * column
    )[0]


def band(x: float, y: float) -> Expr:
    return (sqrt((cos(q) - x) ** 2 + (sin(q) - y) ** 2) - 2) ** 2


def rolling_disc() -> Expr:
    """L of a thin disc of radius 0.6, from its inertia tensor and angular velocity in space."""
    up = Matrix([0, 0, 1])
    ahead = Matrix([cos(q3), sin(q3), 0])
    left = up.cross(ahead)
    centre = Matrix([q, q2, 0]) + 0.6 * (cos(q4) * up + sin(q4) * left)
    axis = cos(q4) * left - sin(q4) * up
    spin = v3 * up - v4 * ahead + v5 * axis
    turning = 0.6**2 / 8 * (spin.dot(spin) + spin.dot(axis) ** 2)
    return speed2(*centre) / 2 + turning - g * centre[2]


ENDS = [0, *Q, 0]
# Each entry is the number of coordinates, L, and the force on the first coordinate.
SYSTEMS: dict[str, tuple[int, Expr, Expr | int]] = {
    "oscillator": (1, v**2 / 2 - 2 * q**2, 1.5 * cos(1.2 * t) - 0.3 * v),
    "oscillator-3d": (3, metric(v, v2, v3) / 2 - 1.5 * metric(q, q2, q3), 0),
    "free-fall": (2, speed2(q, q2) / 2 - g * q2, 0),
    "pendulum": (1, speed2(sin(q), cos(q)) / 2 + g * cos(q), 0),
    "driven-pendulum": (1, v**2 / 2 + cos(q), 1.2 * cos(Rational(2, 3) * t) - v / 2),
    "double-pendulum": (
        2,
        (speed2(sin(q), cos(q)) + speed2(sin(q) + sin(q2), cos(q) + cos(q2))) / 2
        + g * (2 * cos(q) + cos(q2)),
        0,
    ),
    "elastic-pendulum": (
        2,
        speed2(q * sin(q2), q * cos(q2)) / 2 + g * q * cos(q2) - 14.7 * (q - 1) ** 2,
        0,
    ),
    "spherical-pendulum": (
        2,
        speed2(sin(q) * cos(q2), sin(q) * sin(q2), cos(q)) / 2 + g * cos(q),
        0,
    ),
    "kapitza-pendulum": (
        1,
        speed2(sin(q), cos(60 * t) / 10 - cos(q)) / 2 - g * (cos(60 * t) / 10 - cos(q)),
        0,
    ),
    "double-well": (1, v**2 / 2 + q**2 / 2 - q**4 / 4, 0.3 * cos(t) - 0.22 * v),
    "duffing": (1, v**2 / 2 - q**2 / 2 - 0.075 * q**4, 0.5 * cos(1.3 * t) - 0.15 * v),
    "truss": (
        1,
        v**2 / 10 - 10 * (sqrt(1 + q**2) - 1.25) ** 2,
        1.6 * cos(t / 2) - 0.6 * v,
    ),
    "zeeman": (1, v**2 / 4 - band(-4, 0) - band(3.8, 0.1), -0.15 * v),
    "rotating-hoop": (
        1,
        speed2(sin(q) * cos(4 * t), sin(q) * sin(4 * t), cos(q)) / 2 + g * cos(q),
        0,
    ),
    "coupled-oscillators": (
        2,
        speed2(q, q2) / 2 - 3 * (q**2 + q2**2) - 0.4 * (q - q2) ** 2,
        0,
    ),
    "chain": (
        16,
        speed2(*Q) / 2 - 4.5 * sum((a - b) ** 2 for a, b in zip(ENDS, ENDS[1:])),
        0,
    ),
    "kepler": (2, speed2(q * cos(q2), q * sin(q2)) / 2 + 4 / q, 0),
    "henon-heiles": (
        2,
        speed2(q, q2) / 2 - (q**2 + q2**2) / 2 - q**2 * q2 + q2**3 / 3,
        0,
    ),
    "magnetic-field": (2, speed2(q, q2) / 2 + q * v2 - q2 * v + 0.4 * q2, 0),
    "relativistic-oscillator": (1, -4 * sqrt(1 - v**2 / 4) - 1.5 * q**2, 0),
    "heavy-top": (
        3,
        (v**2 + v2**2 * sin(q) ** 2) / 2
        + (v3 + v2 * cos(q)) ** 2 / 4
        - 0.24 * g * cos(q),
        0,
    ),
    "cart-pole": (2, 0.75 * v**2 + speed2(q + sin(q2), cos(q2)) / 2 - g * cos(q2), 0),
    "dry-friction": (1, v**2 / 2 - 4.5 * q**2, -0.13 * g * sign(v)),
    "stick-slip": (
        1,
        v**2 / 2 - 2 * q**2,
        -0.35 * g * sign(v - 0.6) * (1 + 1 / (1 + 4 * Abs(v - 0.6))),
    ),
    "swallowtail": (1, v**4 / 4 - v**2 / 2 - q**2 / 4, 0),
    "singular": (2, (v + v2) ** 2 / 2 - q**2, 0),
    "atwood": (2, 0.75 * v**2 + v2**2 / 2 - g * (1.5 * q + q2), 0),
    "swinging-atwood": (
        3,
        (v**2 + q**2 * v2**2 + 3 * v3**2) / 2 + g * (q * cos(q2) - 3 * q3),
        0,
    ),
    "wire": (2, speed2(q, q2) / 2 - g * q2, 0),
    "dome": (2, speed2(q, q2) / 2 - g * q2, 0),
    "ladder": (3, speed2(q, q2) / 2 + v3**2 / 6 - g * q2, 0),
    "yo-yo": (2, v**2 / 2 + 0.0225 * v2**2 - g * q, 0),
    "rolling-disc": (5, rolling_disc(), 0),
    "sleigh": (3, speed2(q, q2) / 2 + v3**2 / 8, 0),
    "turntable": (4, speed2(q, q2) / 2 + 0.002 * (v3**2 + v4**2), 0),
    "slack-string": (2, (v2**2 + q2**2 * v**2) / 2 + g * q2 * cos(q), 0),
    "shaking-table": (1, v**2 / 2 - g * q, 0),
    "pi-blocks": (2, v**2 / 2 + 50 * v2**2, 0),
}
# How far the yo-yo's centre is above the string's end, in radii of its axle.
WOUND = Piecewise((-cos(q2), q2 < pi / 2), (q2 - pi / 2, True))
# The left side less the right of each constraint.
GAPS: dict[str, list[Expr]] = {
    "atwood": [q + q2 - 1, q],
    "swinging-atwood": [q3 + 2 - q],
    "wire": [q2 - 0.4 * (q**2 + cos(2.5 * q))],
    "dome": [sqrt(q**2 + q2**2) - 1, q2],
    "ladder": [q - cos(q3), q2 - sin(q3), q2 + sin(q3)],
    "yo-yo": [q + 1.4 - 0.08 * WOUND],
    "rolling-disc": [v * cos(q3) + v2 * sin(q3) - 0.6 * v5, v2 * cos(q3) - v * sin(q3)],
    "sleigh": [v2 * cos(q3) - v * sin(q3) - v3 / 2],
    "turntable": [v - v4 / 10 + 3.5 * q2, v2 + v3 / 10 - 3.5 * q],
    "slack-string": [1.5 - q2],
    "shaking-table": [q - sin(8 * t) / 5],
    "pi-blocks": [q, q2 - q],
}


def values(name: str) -> dict[str, object]:
    n, lagrangian, force = SYSTEMS[name]
    state = {
        "q": [0.7 + 0.45 * float(sin(3 * i)) for i in range(n)],
        "v": [-0.9 + 0.8 * float(sin(2 * i)) for i in range(n)],
        "a": [0.4 - 0.3 * i for i in range(n)],
    }
    point = {t: 0.37, **dict(zip(Q, state["q"])), **dict(zip(V, state["v"]))}

    def at(formulas: list[Expr]) -> list[float]:
        return [float(x) for x in Matrix(formulas).subs(point)]

    p = [lagrangian.diff(velocity) for velocity in V[:n]]
    r = [lagrangian.diff(position) for position in Q[:n]]
    rates = [
        rate(momentum) + sum(momentum.diff(b) * a for b, a in zip(V, state["a"]))
        for momentum in p
    ]
    return {
        "t": point[t],
        **state,
        "L": at([lagrangian]),
        "p": at(p),
        "r": at(r),
        "f": at([force] + [0] * (n - 1)),
        "euler": at([a - b for a, b in zip(rates, r)]),
        "E": at([sum(a * b for a, b in zip(p, V)) - lagrangian]),
        **({"gaps": at(GAPS[name])} if name in GAPS else {}),
    }


if __name__ == "__main__":
    lines = [f"{json.dumps(name)}: {json.dumps(values(name))}" for name in SYSTEMS]
    Path(__file__).with_suffix(".json").write_text("{\n" + ",\n".join(lines) + "\n}\n")
