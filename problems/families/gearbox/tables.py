"""The guide's tables, as formulas can use them."""

from functools import cache
from importlib.resources import files

import msgspec
from msgspec import Struct

from problems.sheet.formula import Formula, Side, Tabulated


class Column(Struct, frozen=True):
    at: tuple[float, ...]
    entries: tuple[float, ...]

    def __call__(self, number: Formula, side: Side = "between") -> Tabulated:
        return Tabulated(number, self.at, self.entries, side)


class Hardness(Struct, frozen=True):
    module: tuple[float, float]
    k_fv: float
    k_hv: Column
    k_h_beta: tuple[Column, Column, Column]


class Tables(Struct, frozen=True):
    centre_distances: tuple[float, ...]
    modules: tuple[float, ...]
    normal_sizes: tuple[float, ...]
    brinell: Column
    top_speed: Column
    k_f_alpha: Column
    k_h_alpha: tuple[Column, ...]
    y_fs: Column
    soft: Hardness
    hard: Hardness


@cache
def tables() -> Tables:
    return msgspec.toml.decode((files(__package__) / "tables.toml").read_bytes(), type=Tables)
