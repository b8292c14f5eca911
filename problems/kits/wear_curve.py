"""The wear of a part against time, in its three periods."""

import numpy as np

from problems.drawing.charts import Axis, Chart
from problems.drawing.scene import Drawing
from problems.drawing.shapes import THIN, Inscription, Lettering
from problems.sheet.rounding import to_digits


def wear_curve(first_time: float, first_wear: float, life: float, allowed: float) -> Drawing:
    """In hours and millimetres. Only the straight part is calculated; the others show a trend."""
    end, top = 1.25 * life, 1.8 * allowed
    chart = Chart(
        Axis(Lettering("t", tail=", h"), 0, end, end).marking([to_digits(life, 4), first_time, 0]),
        Axis(Lettering("h", tail=", mm"), 0, top, top).marking([allowed, first_wear, 0]),
        92 + 46j,
        grid=False,
    )
    rate, share = (allowed - first_wear) / (life - first_time), np.linspace(0, 1, 25)
    # Both curves have the slope of the straight part where they meet it, unless that is so steep
    # that they would leave the chart.
    early_rise = min(rate * first_time, first_wear)
    late_rise = min(rate * (end - life), 0.45 * allowed)
    early = early_rise * share + (first_wear - early_rise) * (1 - (1 - share) ** 3)
    late = allowed + late_rise * share + 0.35 * allowed * share**2
    times = np.concatenate([first_time * share, life + (end - life) * share])
    chart.curve(times, np.concatenate([early, late]))
    for time, wear in ((first_time, first_wear), (life, allowed)):
        chart.project(time, wear)
        chart.point(time, wear)
        chart.curve([time, time], [wear, top], weight=THIN)
    middles = {"I": first_time / 2, "II": (first_time + life) / 2, "III": (life + end) / 2}
    for name, time in middles.items():
        chart.scene.write(Inscription(Lettering("", tail=name), complex(chart.place(time, top))))
    return chart.scene.finish()
