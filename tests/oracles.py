"""Two solvers of linkages that share no code and no method with ours, and know nothing of dyads."""

from operator import itemgetter

import numpy as np
from mechanism import Joint, Mechanism, Vector
from mechanism.vectors import Position
from scipy.optimize import fsolve


def _hinges(linkage):
    for point in linkage.points:
        first, *others = linkage.links_at(point)
        yield from ((point, first, other) for other in others)


def poses_by_iteration(linkage, angle):
    """Each link's shift and turn from the snapshot, from all the joints' equations at once."""
    moving = [link for link in linkage.links if link != "0"]

    def poses(x):
        return {"0": (0, 0)} | {
            link: (complex(x[3 * k], x[3 * k + 1]), x[3 * k + 2]) for k, link in enumerate(moving)
        }

    def residuals(x):
        pose = poses(x)
        errors = [pose["1"][1] - angle]
        for point, one, other in _hinges(linkage):
            gap = carried(pose[one], linkage.points[point]) - carried(
                pose[other], linkage.points[point]
            )
            errors += [gap.real, gap.imag]
        for slide, direction in linkage.slides.items():
            (block_shift, block_turn), (guide_shift, guide_turn) = (
                pose[slide.block],
                pose[slide.guide],
            )
            across = ((block_shift - guide_shift) / (direction * np.exp(1j * guide_turn))).imag
            errors += [block_turn - guide_turn, across]
        return errors

    solution = fsolve(residuals, np.zeros(3 * len(moving)), xtol=1e-13, full_output=True)[0]
    assert np.abs(residuals(solution)).max() < 1e-9
    return poses(solution)


def carried(pose, point):
    return pose[0] + point * np.exp(1j * pose[1])


def by_finite_differences(linkage, omega, angle=0.0, step=2e-3):
    """(value, rate, rate of the rate) for each point's position and each link's angle."""
    samples = [poses_by_iteration(linkage, angle + k * step) for k in (-2, -1, 0, 1, 2)]

    def derivatives(values):
        first = np.dot([1, -8, 0, 8, -1], values) / (12 * step)
        second = np.dot([-1, 16, -30, 16, -1], values) / (12 * step**2)
        return values[2], first * omega, second * omega**2

    points = {
        name: derivatives([carried(pose[linkage.links_at(name)[0]], place) for pose in samples])
        for name, place in linkage.points.items()
    }
    return points, {
        link: derivatives([pose[link][1] for pose in samples]) for link in linkage.links
    }


def by_the_mechanism_package(linkage, omega):
    """Each point's velocity and acceleration in the snapshot, from the peer's vector loops.

    A vector runs from a far origin to a hub on each link, and rigid arms from there to its joints.
    """
    origin, hub_at = Joint("origin"), 300 + 200j
    hubs = {link: Joint(f"hub {link}") for link in linkage.links}
    joints = {name: Joint(name) for name in linkage.points}
    turns_with = {link: link for link in linkage.links}
    for slide in linkage.slides:
        leader, follower = sorted((turns_with[slide.block], turns_with[slide.guide]), key=int)
        turns_with = {
            link: leader if lead == follower else lead for link, lead in turns_with.items()
        }
    guess, vectors = [], []

    def unknown(start):
        guess.append(start)
        return itemgetter(len(guess) - 1)

    free_turns = {lead: unknown(0.0) for lead in sorted(set(turns_with.values()) - {"0", "1"})}

    def turn(link, x, crank):
        lead = turns_with[link]
        return 0.0 if lead == "0" else crank if lead == "1" else free_turns[lead](x)

    def add(*ends, **known):
        vectors.append(Vector(ends, **known))
        return vectors[-1]

    def phase(vector, direction):
        return np.angle(direction) if isinstance(vector.get.__self__, Position) else 0.0

    def to_hub(link):
        if link == "0":
            fixed = add(origin, hubs[link], r=abs(hub_at), theta=np.angle(hub_at))
            return lambda x: fixed()
        vector, r, theta = add(origin, hubs[link]), unknown(abs(hub_at)), unknown(np.angle(hub_at))
        return lambda x: vector(r(x), theta(x))

    reach = {link: to_hub(link) for link in linkage.links}

    def to_point(link, joint, place):
        arm = add(hubs[link], joint, r=abs(place - hub_at))
        return lambda x, crank: (
            reach[link](x) + arm(turn(link, x, crank) + phase(arm, place - hub_at))
        )

    def along(slide, direction):
        start, end = Joint(f"start {slide}"), Joint(f"end {slide}")
        from_guide, from_block = (
            to_point(slide.guide, start, 0j),
            to_point(slide.block, end, 50 * direction),
        )
        vector, length = add(start, end), unknown(50.0)
        return lambda x, crank: (
            from_guide(x, crank)
            + vector(length(x), turn(slide.guide, x, crank) + phase(vector, direction))
            - from_block(x, crank)
        )

    paths = {
        (name, link): to_point(link, joints[name], place)
        for name, place in linkage.points.items()
        for link in linkage.links_at(name)
    }
    slides = [along(slide, direction) for slide, direction in linkage.slides.items()]

    def loops(x, crank):
        ends = {key: path(x, crank) for key, path in paths.items()}
        gaps = [ends[point, one] - ends[point, other] for point, one, other in _hinges(linkage)]
        return np.concatenate(gaps + [slide(x, crank) for slide in slides])

    rates = np.ones(len(guess))
    Mechanism(vectors, origin, loops, 0.0, omega, 0.0, (np.array(guess), rates, rates)).calculate()
    return {
        name: (complex(j.x_vel, j.y_vel), complex(j.x_acc, j.y_acc)) for name, j in joints.items()
    }
