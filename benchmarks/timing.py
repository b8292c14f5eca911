import time
from collections.abc import Callable


def side_by_side(rounds: int, *contenders: Callable[[], object]) -> list[float]:
    """The best time of each, in seconds. They take turns, so that noise falls on all alike."""
    best = [float("inf")] * len(contenders)
    for _ in range(rounds):
        for index, contender in enumerate(contenders):
            start = time.perf_counter()
            contender()
            best[index] = min(best[index], time.perf_counter() - start)
    return best
