"""Prints heyoka's figures for the double pendulum to t = 100.

They are its median time in milliseconds, and its last state in long double.
"""

import json
import statistics
import time

import heyoka as hy
import numpy as np

START = [1, 0.5, 0, 0]


def integrator(kind: type) -> object:
    """In floats of this kind. The angles are a and b, with the velocities u and w."""
    a, b, u, w = hy.make_vars("a", "b", "u", "w")
    g = kind("9.81")
    two = kind(2)
    s = hy.sin(a - b)
    c = hy.cos(a - b)
    first = -w * w * s - two * g * hy.sin(a)
    second = u * u * s - g * hy.sin(b)
    det = two - c * c
    system = [
        (a, u),
        (b, w),
        (u, (first - c * second) / det),
        (w, (two * second - c * first) / det),
    ]
    return hy.taylor_adaptive(system, np.array(START, dtype=kind), fp_type=kind)


def run(motion: object, kind: type) -> float:
    """Takes the motion from the start to t = 100, and gives the milliseconds."""
    motion.time = kind(0)
    motion.state[:] = START
    begun = time.perf_counter()
    motion.propagate_until(kind(100))
    return 1000 * (time.perf_counter() - begun)


plain = integrator(float)
precise = integrator(np.longdouble)
run(precise, np.longdouble)
median = statistics.median(run(plain, float) for _ in range(31))
print(json.dumps({"ms": median, "state": [float(x) for x in precise.state]}))
