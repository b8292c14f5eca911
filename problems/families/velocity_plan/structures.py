"""The six-link chains of each level."""

from problems.families.family import Level
from problems.kits.planar.chains import Chain, Recipe


def _the_link_itself(_: Chain, link: str) -> str:
    return link


_COUPLER_TO_SLIDER = Recipe(Chain.rocker, "2", Chain.between, Chain.slider)
_PRESS = Recipe(Chain.rocker, "3", Chain.beyond, Chain.slider)
_TWO_ARMED_LEVER = Recipe(Chain.rocker, "3", Chain.behind, Chain.slider)
_ROD_TO_ROCKER = Recipe(Chain.slider, "2", Chain.between, Chain.rocker)
_WATT = Recipe(Chain.rocker, "3", Chain.apex, Chain.rocker)
_STEPHENSON = Recipe(Chain.rocker, "2", Chain.apex, Chain.rocker)

# At each level every recipe has six velocities to find, and at least so many links that turn.
OMEGAS: dict[Level, int] = {"easy": 2, "normal": 3, "hard": 4}
RECIPES: dict[Level, tuple[Recipe, ...]] = {
    "easy": (
        _COUPLER_TO_SLIDER,
        _PRESS,
        _TWO_ARMED_LEVER,
        _ROD_TO_ROCKER,
        Recipe(Chain.slider, "2", Chain.between, Chain.slider),
        Recipe(Chain.rocker, "3", Chain.beyond, Chain.yoke),
    ),
    "normal": (
        _COUPLER_TO_SLIDER,
        _PRESS,
        _TWO_ARMED_LEVER,
        _ROD_TO_ROCKER,
        _WATT,
        _STEPHENSON,
        Recipe(Chain.rocker, "2", Chain.apex, Chain.slider),
        Recipe(Chain.rocker, "3", Chain.apex, Chain.slider),
        Recipe(Chain.slider, "2", Chain.apex, Chain.rocker),
        Recipe(Chain.slider, "2", Chain.between, Chain.slotted_link),
        Recipe(Chain.slotted_link, "3", Chain.lever_end, Chain.slider),
        Recipe(Chain.slotted_link, "3", Chain.behind, Chain.slider),
        Recipe(Chain.rocking_block, "2", Chain.behind, Chain.slider),
        Recipe(Chain.rocker, "3", _the_link_itself, Chain.tangent_slider),
    ),
    "hard": (
        _WATT,
        _STEPHENSON,
        Recipe(Chain.rocker, "2", Chain.apex, Chain.slotted_link),
        Recipe(Chain.rocker, "3", Chain.apex, Chain.slotted_link),
        Recipe(Chain.rocker, "2", Chain.apex, Chain.rocking_block),
        Recipe(Chain.slotted_link, "3", Chain.lever_end, Chain.rocker),
        Recipe(Chain.slotted_link, "3", Chain.behind, Chain.rocker),
        Recipe(Chain.rocking_block, "2", Chain.behind, Chain.rocker),
    ),
}


def recipes_by_chain(level: Level) -> list[list[Recipe]]:
    """Recipes of one chain differ only in where the second dyad is driven from."""
    found: dict[object, list[Recipe]] = {}
    for recipe in RECIPES[level]:
        found.setdefault((recipe.first, recipe.link, recipe.second), []).append(recipe)
    return list(found.values())
