"""Plane vectors as complex numbers. Each may be one number or an array of them."""

from typing import Any, TypeAlias

import numpy as np

# numpy's types cannot say "a number, or any array that broadcasts" without a cast at every use.
Vector: TypeAlias = Any
Real: TypeAlias = Any


def dot(a: Vector, b: Vector) -> Real:
    return (a.conjugate() * b).real


def cross(a: Vector, b: Vector) -> Real:
    return (a.conjugate() * b).imag


def unit(a: Vector) -> Vector:
    return a / abs(a)


def distance_to_bar(point: Vector, start: Vector, end: Vector) -> Real:
    bar, offset = end - start, point - start
    return abs(offset - np.clip(dot(bar, offset) / dot(bar, bar), 0, 1) * bar)
