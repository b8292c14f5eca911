"""An automatic machine: its mechanisms, and the order of their strokes."""

from typing import Annotated, Literal

from msgspec import Meta, Struct

from problems.text import Refusal, _

Role = Literal["feed", "clamp", "drill", "punch", "ejector"]
Positive = Annotated[float, Meta(ge=0.01, le=10_000)]
Name = Annotated[str, Meta(pattern="^[1-5][+-]$")]  # a mechanism's number, and forward or back

TOOLS = ("drill", "punch")


class Mechanism(Struct, frozen=True, forbid_unknown_fields=True):
    role: Role
    stroke_mm: Positive


class Stroke(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """It begins when all those that it comes `after` have ended, or one of them is `at_mm`."""

    name: Name
    time_s: Positive | None = None
    speed_mm_s: Positive | None = None
    after: Annotated[tuple[Name, ...], Meta(max_length=4)] = ()
    at_mm: Positive | None = None
    wait_s: Annotated[float, Meta(ge=0, le=10_000)] = 0

    @property
    def mechanism(self) -> int:
        return int(self.name[0])


class Given(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    mechanisms: Annotated[tuple[Mechanism, ...], Meta(min_length=2, max_length=5)]
    strokes: Annotated[tuple[Stroke, ...], Meta(max_length=10)]  # each after those that it needs
    camshaft: bool = False  # control by time, which asks for the tool's cam; or else by path
    slowdown: Annotated[float, Meta(gt=1, le=10)] | None = None  # of the tool's forward stroke

    @property
    def tool(self) -> int:
        """The number of the first mechanism that works on the part."""
        for number, mechanism in enumerate(self.mechanisms, 1):
            if mechanism.role in TOOLS:
                return number
        raise Refusal(_("The machine needs a drill or a punch."))

    def length_of(self, name: str) -> float:
        return self.mechanisms[int(name[0]) - 1].stroke_mm

    def check(self) -> None:
        wanted = [f"{number}{way}" for number in range(1, len(self.mechanisms) + 1) for way in "+-"]
        if sorted(stroke.name for stroke in self.strokes) != wanted:
            raise Refusal(_("Each mechanism needs one forward stroke and one return."))
        earlier: set[str] = set()
        for stroke in self.strokes:
            if (stroke.time_s is None) == (stroke.speed_mm_s is None):
                raise Refusal(_("Give stroke %(name)s a time or a speed.", name=stroke.name))
            if not earlier >= set(stroke.after):
                raise Refusal(
                    _("Stroke %(name)s waits for one that is listed after it.", name=stroke.name)
                )
            if stroke.at_mm and (
                len(stroke.after) != 1 or stroke.at_mm > self.length_of(stroke.after[0])
            ):
                raise Refusal(
                    _("Stroke %(name)s must begin within one earlier stroke.", name=stroke.name)
                )
            earlier.add(stroke.name)
