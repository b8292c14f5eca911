"""The server's side of `agreement.test.js`. Both commands print JSON.

`python -m tests.scripts.server_board keys` gives the kits and right constructions of real problems.
`python -m tests.scripts.server_board build` makes the constructions that it reads from its input.
"""

import json
import sys

import msgspec

from problems.families import FAMILIES
from problems.families.family import BOARD, Settings
from problems.sheet.board import Ray, rebuild
from problems.sheet.board_key import key_moves
from problems.sheet.model import Construction, Kit
from problems.text import Refusal
from tmm_grader.pages.templatetags.pages import board_kit

SEEDS = range(3)


def keys():
    """Each kit is as the page gets it."""
    found = []
    for family in FAMILIES.values():
        for seed in SEEDS if family.has_board else ():
            sheet = family.generate([seed], Settings("hard", (BOARD,))).sheet
            for step in sheet.steps:
                if isinstance(step, Construction):
                    moves = msgspec.to_builtins(key_moves(step).moves)
                    found.append({"kit": json.loads(board_kit(step.kit)), "moves": moves})
    return found


def as_point(number):
    return [number.real, number.imag]


def as_item(item):
    if isinstance(item, Ray):
        return {"at": as_point(item.through), "along": as_point(item.along)}
    return None if item is None else {"at": as_point(item)}


def build(kit, moves):
    """None if the server refuses the construction."""
    names = [(name, None) for name in kit["names"]]
    try:
        built = rebuild(json.dumps({"moves": moves}), msgspec.convert(kit | {"names": names}, Kit))
    except Refusal:
        return None
    return {
        "items": [as_item(item) for item in built.items],
        "named": {name: as_point(place) for name, place in built.named.items()},
    }


if __name__ == "__main__":
    if sys.argv[1] == "keys":
        json.dump(keys(), sys.stdout)
    else:
        json.dump([build(**case) for case in json.load(sys.stdin)], sys.stdout)
