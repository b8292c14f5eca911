"""Plane vectors as complex numbers. Each may be one number or an array of them."""

from typing import Any, TypeAlias

# numpy's types cannot say "a number, or any array that broadcasts" without a cast at every use.
Vector: TypeAlias = Any
Real: TypeAlias = Any


def dot(a: Vector, b: Vector) -> Real:
    return (a.conjugate() * b).real


def cross(a: Vector, b: Vector) -> Real:
    return (a.conjugate() * b).imag


def unit(a: Vector) -> Vector:
    return a / abs(a)
