"""Guessers who know nothing of mechanisms and choose an option by its form alone."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from problems.text import LANGUAGES, Language
from problems.theory.bank import Concept

# Rates each option of a question. The guesser picks at random among those rated highest.
Guesser = Callable[[str, Sequence[str]], Sequence[float]]

# Of the questions that a guesser can use its cue on, it may win this many standard deviations
# more or fewer than chance. Winning fewer is a give-away too: the cue then rules an option out.
DEVIATIONS = 3

_HEDGES = re.compile(
    r"\b(?:may|might|can|usually|often|sometimes|about|nearly|slightly|a little|at least"
    r"|может|могут|можно|обычно|часто|иногда|примерно|почти|слегка|немного|хотя бы"
    r"|може|можуть|можна|зазвичай|іноді|приблизно|майже|трохи|хоча б)\b"
)
_ABSOLUTES = re.compile(
    r"\b(?:always|never|only|all|every|any|whatever|cannot|neither|none|exactly"
    r"|всегда|никогда|только|лишь|все|всех|всю|люб\w+|нельзя|ни|точно"
    r"|завжди|ніколи|лише|тільки|[ув]сі|[ув]сіх|[ув]сю|будь-як\w+|жод\w+|ні)\b"
)
_NO_CHANGE = re.compile(
    r"\b(?:same|kept|keeps?|stays?|unchanged|not change"
    r"|прежн\w+|сохран\w+|не измен\w+|(?:тот|та|то|те|той|такой|столько) же"
    r"|збере[жг]\w+|зберіга\w+|не змін\w+|сам(?:ий|а|е|і|ою)|стільки ж)\b"
)
_ABOUT_OTHER_OPTIONS = re.compile(
    r"of the above|of these|перечисленн|вышеуказанн|перелічен|вищезазначен"
)
_NUMBER = re.compile(r"[−+]?\d+(?:[.,]\d+)?(?:/\d+)?")


class Score(NamedTuple):
    """Over the questions on which a cue tells the options apart."""

    won: float
    by_chance: float
    deviation: float


def longest(question: str, options: Sequence[str]) -> list[float]:
    return [len(option) for option in options]


def shortest(question: str, options: Sequence[str]) -> list[float]:
    return [-len(option) for option in options]


def middle_length(question: str, options: Sequence[str]) -> list[float]:
    return _not_extreme(longest(question, options))


def most_hedged(question: str, options: Sequence[str]) -> list[float]:
    return [len(_HEDGES.findall(option)) for option in options]


def least_absolute(question: str, options: Sequence[str]) -> list[float]:
    return [-len(_ABSOLUTES.findall(option)) for option in options]


def nothing_changes(question: str, options: Sequence[str]) -> list[float]:
    """Questions of the kind "what changes if" are often traps in which nothing does."""
    return [len(_NO_CHANGE.findall(option)) for option in options]


def echo_of_the_question(question: str, options: Sequence[str]) -> list[float]:
    asked = {stem for stem in _stems(question) if len(stem) > 3}
    return [len(asked & _stems(option)) for option in options]


def most_like_the_others(question: str, options: Sequence[str]) -> list[float]:
    """Wrong options are often made by altering the right one, which leaves it at their centre."""
    stems = [_stems(option) for option in options]
    return [sum(len(own & other) for other in stems) - len(own) for own in stems]


def odd_one_out(question: str, options: Sequence[str]) -> list[float]:
    return [-shared for shared in most_like_the_others(question, options)]


def greatest_number(question: str, options: Sequence[str]) -> list[float]:
    return _numbers(options)


def least_number(question: str, options: Sequence[str]) -> list[float]:
    return [-number for number in _numbers(options)]


def middle_number(question: str, options: Sequence[str]) -> list[float]:
    return _not_extreme(_numbers(options))


GUESSERS: tuple[Guesser, ...] = (
    longest,
    shortest,
    middle_length,
    most_hedged,
    least_absolute,
    nothing_changes,
    echo_of_the_question,
    most_like_the_others,
    odd_one_out,
    greatest_number,
    least_number,
    middle_number,
)


def give_aways(concepts: Sequence[Concept]) -> list[str]:
    """What gives away the right options of these questions; empty if nothing does."""
    found = []
    for language in LANGUAGES:
        for guesser in GUESSERS:
            won, by_chance, deviation = score(guesser, concepts, language)
            if abs(won - by_chance) > DEVIATIONS * deviation:
                found.append(
                    f"{guesser.__name__} wins {won:.1f} in {language}, chance {by_chance:.1f}"
                )
        for concept in concepts:
            if any(_ABOUT_OTHER_OPTIONS.search(one) for one in _options(concept, language)):
                found.append(f"{concept.key} has an option about the others in {language}")
    return found


def score(guesser: Guesser, concepts: Iterable[Concept], language: Language) -> Score:
    """Expected values, so the result does not depend on a seed."""
    won = by_chance = variance = 0.0
    for concept in concepts:
        ratings = guesser(concept.text.plain(language).lower(), _options(concept, language))
        favourites = [index for index, rating in enumerate(ratings) if rating == max(ratings)]
        if len(favourites) == len(ratings):
            continue
        chance = 1 / len(ratings)
        won += 1 / len(favourites) if 0 in favourites else 0
        by_chance += chance
        # In a fair bank the question brings 1/k with a probability of k·chance, for k favourites.
        variance += chance / len(favourites) - chance**2
    return Score(won, by_chance, math.sqrt(variance))


def share_right(guesser: Guesser, concepts: Sequence[Concept], language: Language) -> float:
    """Over all the questions, guessing blindly where the cue says nothing."""
    won, by_chance, _ = score(guesser, concepts, language)
    blind = sum(1 / (1 + len(concept.wrong)) for concept in concepts)
    return (blind + won - by_chance) / len(concepts)


def _options(concept: Concept, language: Language) -> list[str]:
    """The right one is first."""
    return [option.plain(language).lower() for option in (concept.right, *concept.wrong)]


def _stems(words: str) -> set[str]:
    """Five letters are enough to match most Russian and Ukrainian words across their endings."""
    return {word[:5] for word in re.findall(r"\d+[.,]\d+|\w+", words)}


def _numbers(options: Sequence[str]) -> list[float]:
    """Each option's first number, or zeros unless every option has one."""
    numbers = []
    for option in options:
        found = _NUMBER.search(re.sub(r"[_^]\d+", "", option))
        if found is None:
            return [0] * len(options)
        numerator, _, denominator = found[0].replace("−", "-").replace(",", ".").partition("/")
        numbers.append(float(numerator) / float(denominator or 1))
    return numbers


def _not_extreme(values: Sequence[float]) -> list[float]:
    return [1 if min(values) < value < max(values) else 0 for value in values]
