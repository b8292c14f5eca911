"""A step as a line of the worked solution: symbol = formula = numbers = result and unit."""

from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeGuard

from problems.sheet.answers import with_unit
from problems.sheet.formula import Call, Constant, Formula, Operation, Pieces, Ref, evaluate
from problems.sheet.model import Choice, Number, Sheet
from problems.sheet.units import UNITS
from problems.text import (
    LANGUAGES,
    Language,
    Text,
    _,
    equals,
    format_number,
    join,
    symbol,
    with_indices,
)

_PRECEDENCE = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 3}
_BREAK = "\n"
_FENCES = {"abs": ("|", "|"), "floor": ("⌊", "⌋")}


@dataclass(frozen=True)
class Working:
    """`latex` comes in pieces, so that a narrow screen can break the line between them."""

    latex: tuple[str, ...]
    inline: Text  # with no stacked fractions, and in the one language that was asked for

    @property
    def spoken(self) -> str:
        return self.inline.plain()


def numbers_of(sheet: Sheet) -> dict[str, Number]:
    return {line.key: line for line in sheet.lines if isinstance(line, Number)}


def key_text(step: Number | Choice) -> Text:
    if isinstance(step, Choice):
        return step.option(step.value).label
    return with_unit(step.value, step.unit, _digits(step))


def named_key(step: Number | Choice) -> Text:
    if step.symbol:
        return equals(step.symbol, key_text(step))
    label = step.label or join([step.key])
    return join([label, key_text(step)], " " if label.en[-1] in "?:." else ": ")


def closing_answers(sheet: Sheet) -> list[Text]:
    """For the running list that ends a solution: each direction stands with its magnitude."""
    listed: dict[str, Text] = {}
    for step in sheet.quantities:
        if isinstance(step, Choice) and step.direction_of in listed:
            listed[step.direction_of] = join([listed[step.direction_of], key_text(step)])
        elif step.final:
            named = named_key(step)
            listed[step.key] = Text(
                *(words[:1].lower() + words[1:] for words in map(named.markup, LANGUAGES))
            )
    return list(listed.values())


def examiners_key(step: Number | Choice) -> Text:
    """The answer, with how far from it a right one may be."""
    named = named_key(step)
    if isinstance(step, Number) and step.freedom:
        return _("%(value)s, for one", value=named)
    if isinstance(step, Number) and step.tolerance:
        return join([named, " (±", with_unit(step.tolerance, "", digits=2), ")"], "")
    return named


def is_printed(formula: Formula | None) -> TypeGuard[Formula]:
    """Arithmetic is. A look-up in a table or a series, or a rounding, shows only its result."""
    match formula:
        case Call("floor", (Operation("+", Ref(), Constant(0.5)),)):
            return False
    if isinstance(formula, Pieces):
        return any(isinstance(piece, Operation | Call) for piece in formula.pieces)
    return isinstance(formula, Operation | Ref | Call)


def working(step: Number, numbers: Mapping[str, Number], language: Language) -> Working:
    def sides(latex: bool) -> list[str]:
        printer = _Printer(numbers, language, latex)
        result = printer.number(step.value, _digits(step))
        written = [step.symbol]
        if is_printed(step.formula):
            formula = _without_limits(step.formula)
            written += [printer.whole(formula, filled) for filled in (False, True)]
            found = (
                float(evaluate(formula, {key: one.value for key, one in numbers.items()}))
                if formula is not step.formula
                else step.value
            )
            if found != step.value:
                beyond, so = "<" if found < step.value else ">", r"\;⇒\;" if latex else " ⇒ "
                written.append(
                    f"{printer.number(found, _digits(step))} {beyond} {result}{so}{step.symbol}"
                )
        repeats = (result, f"{result}°")  # an angle that is put into a formula has its degree sign
        return [*(side for side in dict.fromkeys(written) if side not in repeats), result]

    unit = UNITS[step.unit].label.plain(language)
    space = "" if unit == "°" else " "
    first, *rest = (with_indices(side, language, latex=True) for side in sides(latex=True))
    rest[-1] += (r"\;" * len(space) + (r"\%" if unit == "%" else rf"\text{{{unit}}}")) * bool(unit)
    whole = (f"{first} = {rest[0]}", *(f"{{}}= {side}" for side in rest[1:]))
    return Working(
        tuple(piece for side in whole for piece in side.split(_BREAK)),
        join([symbol(" = ".join(sides(latex=False))), *filter(None, [unit])], space),
    )


def _without_limits(formula: Formula) -> Formula:
    """A textbook works a value out, and then says if it is beyond a fixed limit."""
    match formula:
        case Call("min" | "max", (inner, Constant())):
            return _without_limits(inner)
    return formula


def in_symbols(step: Number, numbers: Mapping[str, Number], language: Language) -> Text:
    assert step.formula
    return symbol(
        f"{step.symbol} = {_Printer(numbers, language, False).whole(step.formula, False)}"
    )


def _digits(step: Number) -> int:
    return 3 if step.drawn else 6 if step.kind == "given" else 4


@dataclass(frozen=True)
class _Printer:
    numbers: Mapping[str, Number]
    language: Language
    latex: bool

    def number(self, value: float, digits: int) -> str:
        if abs(value) >= 1e6:
            mantissa, power = f"{value:.{digits - 1}e}".split("e")
            times = r" \cdot " if self.latex else "·"
            return f"{self.number(float(mantissa), digits)}{times}10^{{{int(power)}}}"
        written = format_number(value, self.language, digits)
        return written.replace(",", "{,}").replace("−", "-") if self.latex else written

    def whole(self, formula: Formula, filled: bool) -> str:
        """In LaTeX, a long sum may be broken before each of its signs."""
        rest: list[str] = []
        head = formula
        while isinstance(head, Operation) and head.sign in "+-":
            term = self._operand(head.right, head.sign, filled, on_right=True)
            rest.insert(0, f"{{}}{head.sign} {term}")
            head = head.left
        if self.latex and len(rest) > 3:
            return _BREAK.join([self.write(head, filled), *rest])
        return self.write(formula, filled)

    def write(self, formula: Formula, filled: bool) -> str:
        match formula:
            case Constant(value, name):
                return name or self.number(value, 6)
            case Ref(key) if not filled:
                return self.numbers[key].symbol
            case Ref(key):
                step = self.numbers[key]
                return self.number(step.value, _digits(step)) + "°" * (step.unit == "°")
            case Call(function, arguments):
                return self._call(function, arguments, filled)
            case Pieces(number, bounds, pieces):
                at = evaluate(number, {key: step.value for key, step in self.numbers.items()})
                return self.write(pieces[bisect_right(bounds, float(at))], filled)
            case Operation("/", top, bottom) if self.latex:
                return rf"\frac{{{self.write(top, filled)}}}{{{self.write(bottom, filled)}}}"
            case Operation("^", base, power):
                written = self.write(base, filled)
                if isinstance(base, Operation | Call) or written[0] in "-−" or "^" in written:
                    written = self._bracketed(written)
                return f"{written}^{{{self.write(power, filled)}}}"
            case Operation(sign, left, right):
                first = self._operand(left, sign, filled, on_right=False)
                second = self._operand(right, sign, filled, on_right=True)
                if sign != "*":
                    return f"{first} {sign} {second}"
                if (
                    isinstance(left, Constant)
                    and not filled
                    and not second[0].isdigit()
                    and not isinstance(right, Call)
                    and not first.endswith("°")
                ):
                    return first + second
                return rf"{first} \cdot {second}" if self.latex else f"{first}·{second}"
        raise TypeError(f"{type(formula).__name__} cannot stand inside arithmetic")

    def _call(self, function: str, arguments: tuple[Formula, ...], filled: bool) -> str:
        first = arguments[0]
        if function in ("min", "max") and isinstance(first, Call) and first.function == function:
            return self._call(function, (*first.arguments, *arguments[1:]), filled)
        inner, *rest = (self.write(argument, filled) for argument in arguments)
        is_plain = isinstance(arguments[0], Ref | Constant) and inner[0] not in "-−"
        if function == "neg":
            is_sum = isinstance(arguments[0], Operation) and arguments[0].sign in "+-"
            sign = "-" if self.latex else "−"
            return sign + (self._bracketed(inner) if is_sum or inner[0] in "-−" else inner)
        if function == "root":
            degree = "" if rest == ["2"] else rest[0]
            if self.latex:
                return rf"\sqrt[{degree}]{{{inner}}}".replace("[]", "")
            return f"^{{{degree}}}" * bool(degree) + "√" + (inner if is_plain else f"({inner})")
        if function in _FENCES:
            opening, closing = _FENCES[function]
            return (
                rf"\left{opening}{inner}\right{closing}"
                if self.latex
                else opening + inner + closing
            )
        name = function if self.language == "en" else function.replace("tan", "tg")
        listed = inner if is_plain and not rest else self._bracketed("; ".join([inner, *rest]))
        return rf"\text{{{name}}}\,{listed}" if self.latex else f"{name} {listed}"

    def _operand(self, operand: Formula, sign: str, filled: bool, *, on_right: bool) -> str:
        written = self.write(operand, filled)
        if isinstance(operand, Operation):
            looser = _PRECEDENCE[operand.sign] - _PRECEDENCE[sign]
            bracket = looser < 0 or (looser == 0 and on_right and sign in "-/")
            bracket &= not (self.latex and operand.sign == "/")
            bracket |= on_right and written[0] in "-−"
        else:
            bracket = on_right and (written[0] in "-−" or (sign == "/" and "·" in written))
        return self._bracketed(written) if bracket else written

    def _bracketed(self, written: str) -> str:
        return rf"\left({written}\right)" if self.latex else f"({written})"
