"""A planar chain with higher pairs, and the chain of lower pairs that moves as it does."""

import cmath
import math
from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

import numpy as np

from problems.mechanics.freedoms import Connection, Freedoms, sliding, turning
from problems.mechanics.linkage import FRAME, Dyad, Group, Linkage, Slide, assur_groups, chebyshev
from problems.mechanics.vectors import Real, dot, unit

ContactKind = Literal["gears", "point", "roller", "flat"]
_PRESSURE_ANGLE = math.radians(20)


@dataclass(frozen=True)
class Contact:
    """A higher pair. A wheel, a cam or a roller turns about the first of its link's points."""

    kind: ContactKind
    links: tuple[str, str]  # a cam comes first
    point: str  # where the profiles or the pitch circles touch
    centre: complex = 0  # of the cam's curvature at that point


@dataclass(frozen=True)
class Chain:
    linkage: Linkage
    contacts: tuple[Contact, ...] = ()
    initial: tuple[str, ...] = ()  # the links whose motion is given

    @property
    def moving_links(self) -> list[str]:
        return sorted(self.linkage.links.keys() - {FRAME}, key=int)

    @property
    def hinges(self) -> dict[str, list[str]]:
        """The links that meet at each."""
        meeting = {point: self.linkage.links_at(point) for point in sorted(self.linkage.points)}
        return {point: sorted(links, key=int) for point, links in meeting.items() if len(links) > 1}

    @property
    def rollers(self) -> list[str]:
        return sorted({one.links[1] for one in self.contacts if one.kind == "roller"}, key=int)

    @property
    def formula_mobility(self) -> int:
        return chebyshev(len(self.moving_links), self.linkage.lower_pairs, len(self.contacts))

    @cached_property
    def freedoms(self) -> Freedoms:
        return Freedoms(self._connections())

    @property
    def redundant(self) -> int:
        """Constraints in the plane that repeat others."""
        return self.freedoms.mobility - self.formula_mobility

    @cached_property
    def passive_links(self) -> tuple[str, ...]:
        """Links with two pairs that can go with no change of motion, the highest numbers first."""
        passive: list[str] = []
        for link in reversed(self.moving_links):
            if len(passive) == self.redundant:
                break
            if link in self.initial or any(link in one.links for one in self.contacts):
                continue
            rest, fewer = self.without(passive), self.without([*passive, link])
            has_two_pairs = rest.linkage.lower_pairs - fewer.linkage.lower_pairs == 2
            if has_two_pairs and fewer.freedoms.mobility == self.freedoms.mobility:
                passive.append(link)
        return tuple(passive)

    @property
    def replacing_links(self) -> dict[Contact, str]:
        """They take the next free numbers, in the alphabetical order of their higher pairs."""
        ordered = sorted(self.contacts, key=lambda one: one.point)
        first = int(self.moving_links[-1]) + 1
        return {contact: str(number) for number, contact in enumerate(ordered, first)}

    @cached_property
    def equivalent(self) -> "Chain":
        """With no passive links or rollers, and a link with two lower pairs for each higher one."""
        rest = self.without([*self.passive_links, *self.rollers]).linkage
        points, links, slides = dict(rest.points), dict(rest.links), dict(rest.slides)
        links[FRAME] = tuple(point for point in links[FRAME] if len(rest.links_at(point)) > 1)
        for contact, link in self.replacing_links.items():
            first, second = contact.links
            on_first, on_second = f"{contact.point}1", f"{contact.point}2"
            points[on_first], other_centre = self.centres(contact)
            links[first] += (on_first,)
            if contact.kind == "gears":
                points[on_second] = other_centre
                links[second] += (on_second,)
                links[link] = (on_first, on_second)
            elif contact.kind == "flat":
                links[link] = (on_first,)
                slides[Slide(link, second)] = 1j * self.normal(contact)
            elif contact.kind == "roller":
                links[link] = (on_first, self.linkage.links[second][0])
            else:
                links[link] = (on_first, contact.point)
        return Chain(Linkage(points, links, slides), (), self.initial)

    @cached_property
    def groups(self) -> tuple[Dyad | Group, ...]:
        return self.groups_from(self.initial)

    def groups_from(self, initial: Collection[str]) -> tuple[Dyad | Group, ...]:
        linkage = self.equivalent.linkage
        return assur_groups(linkage.links, tuple(linkage.slides), initial)

    def without(self, gone: Collection[str]) -> "Chain":
        links = {link: points for link, points in self.linkage.links.items() if link not in gone}
        slides = {
            slide: along
            for slide, along in self.linkage.slides.items()
            if slide.block in links and slide.guide in links
        }
        return replace(self, linkage=Linkage(self.linkage.points, links, slides))

    def axis_of(self, link: str) -> complex:
        return complex(self.linkage.points[self.linkage.links[link][0]])

    def normal(self, contact: Contact) -> complex:
        """Of a cam's profile, outwards."""
        return complex(unit(self.linkage.points[contact.point] - contact.centre))

    def centres(self, contact: Contact) -> tuple[complex, complex]:
        """Of the two profiles' curvature. A flat face has none, and its point stands for it."""
        touch = complex(self.linkage.points[contact.point])
        if contact.kind == "gears":  # where the line of action touches the base circles
            one, other = (self.axis_of(link) - touch for link in contact.links)
            action = 1j * unit(other) * cmath.rect(1, -_PRESSURE_ANGLE)
            return touch + dot(action, one) * action, touch + dot(action, other) * action
        if contact.kind == "roller":
            return contact.centre, self.axis_of(contact.links[1])
        return contact.centre, touch

    def _connections(self) -> list[Connection]:
        places = list(self.linkage.points.values())
        size = max(abs(place - places[0]) for place in places) / 2 or 1

        def about(place: complex) -> Real:
            at = (place - places[0]) / size
            return turning((at.real, at.imag, 0), (0, 0, 1))

        def along(way: complex) -> Real:
            return sliding((way.real, way.imag, 0))

        connections = [
            Connection((first, other), np.array([about(self.linkage.points[point])]))
            for point, (first, *others) in self.hinges.items()
            for other in others
        ]
        for slide, way in self.linkage.slides.items():
            connections.append(Connection((slide.guide, slide.block), np.array([along(way)])))
        for contact in self.contacts:
            one, other = self.centres(contact)
            second = along(1j * self.normal(contact)) if contact.kind == "flat" else about(other)
            connections.append(Connection(contact.links, np.array([about(one), second])))
        return connections
