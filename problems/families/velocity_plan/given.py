"""The givens are those of any linkage that is drawn to scale."""

from problems.kits.planar.given import Given, GivenSlide, drawn_linkage, given_for

__all__ = ["Given", "GivenSlide", "drawn_linkage", "given_for"]
