"""The designed mechanism as a linkage, in millimetres, so that it can be run and drawn."""

from collections.abc import Mapping

from problems.drawing.sketch import polar
from problems.families.quick_return.given import Mechanism
from problems.mechanics.assembly import to_arc, to_line
from problems.mechanics.linkage import CRANK, FRAME, Linkage, Slide
from problems.mechanics.vectors import unit

Sizes = Mapping[str, float]


def assembled(mechanism: Mechanism, sizes: Sizes) -> Linkage:
    """Part of the way through a stroke. Every guide is level."""
    if mechanism == "slider":
        return _slider(sizes)
    if mechanism in ("rocker", "rocker-ram"):
        four_bar = _four_bar(sizes)
        return four_bar if mechanism == "rocker" else _with_ram(four_bar, sizes["l_4"], sizes["y"])
    pin = 1j * sizes["a"] + polar(sizes["l_1"], 20 if mechanism == "shaper" else 160)
    # A slotter's arm points away from its block.
    end = sizes["l_3"] * unit(pin) * (1 if mechanism == "shaper" else -1)
    slotted = Linkage(
        {"O1": 1j * sizes["a"], "A": pin, "O2": 0j, "B": end},
        {FRAME: ("O1", "O2"), CRANK: ("O1", "A"), "2": ("A",), "3": ("O2", "B")},
        {Slide("2", "3"): unit(pin)},
    )
    return _with_ram(slotted, sizes["l_4"], sizes.get("y", 0))


def _slider(sizes: Sizes) -> Linkage:
    pin = polar(sizes["l_1"], 55)
    end = pin + complex(to_line(-1j * sizes["e"] - pin, 1 + 0j, sizes["l_2"], 1))
    links = {FRAME: ("O1",), CRANK: ("O1", "A"), "2": ("A", "B"), "3": ("B",)}
    return Linkage({"O1": 0j, "A": pin, "B": end}, links, {Slide("3", FRAME): 1 + 0j})


def _four_bar(sizes: Sizes) -> Linkage:
    far = polar(sizes["l_3"], 90 - sizes["psi"] / 2)
    pivot = far - polar(sizes["l_1"] + sizes["l_2"], sizes["gamma"])
    pin = pivot + polar(sizes["l_1"], sizes["gamma"] + 75)
    end = pin + complex(to_arc(-pin, sizes["l_2"], sizes["l_3"], 1))
    links = {FRAME: ("O1", "O2"), CRANK: ("O1", "A"), "2": ("A", "B"), "3": ("O2", "B")}
    return Linkage({"O1": pivot, "A": pin, "B": end, "O2": 0j}, links, {})


def _with_ram(linkage: Linkage, rod: float, height: float) -> Linkage:
    start = linkage.points["B"]
    ram = start + complex(to_line(1j * height - start, 1 + 0j, rod, 1))
    return Linkage(
        {**linkage.points, "C": ram},
        {**linkage.links, "4": ("B", "C"), "5": ("C",)},
        {**linkage.slides, Slide("5", FRAME): 1 + 0j},
    )
