"""The choices within marking that differ between kinds of work, or between releases."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Method:
    # Follow-through is withheld from answers that do not fit the variant's givens.
    checks_own_work: bool = True
    # Later steps follow from a typical mistake or a wrong sign, however far off the value is.
    follows_any_real_mistake: bool = True
    # Swapped digits are a slip only if swapping them back gives the key to three or four digits.
    swaps_must_be_exact: bool = True


STANDARD = Method()
# An exam keeps the edition that it was sat under, until its instructor regrades it.
EDITIONS = {
    1: Method(checks_own_work=False, follows_any_real_mistake=False, swaps_must_be_exact=False),
    2: STANDARD,
}
LATEST_EDITION = max(EDITIONS)
