"""The gearbox's key against a second calculation, with formulas and tables of its own.

The formulas and tables are from section 4 of the Magnitogorsk college's guide (2025), whose numbers
the comments give, with the departures that docs/machine-design.md lists. Only the free choices are
taken from the key, and each is checked first.
"""

import math
from itertools import islice, pairwise

import numpy as np
import pytest
from msgspec.structs import replace

from problems.families import FAMILIES
from problems.families.family import LEVELS, Settings
from problems.families.gearbox.given import EXAMPLE
from problems.families.gearbox.tables import tables

FAMILY = FAMILIES["gearbox"]
TREATMENTS = ("improved", "surface_hardened", "carburized")


def row(text):
    return [float(word) for word in text.split()]


def curve(arguments, values):
    """A row of a table, without the dashes that end it."""
    return list(zip(row(arguments), row(values), strict=False))


DISTANCES = row(
    "40 50 63 80 100 125 160 200 250 315 400 500 630 800 1000 1250 1600 2000 2500 "
    "71 90 112 140 180 224 280 355 450 560 710 900 1120 1400 1800 2240"
)
MODULES = row("1 1.25 1.5 2 2.5 3 4 5 6 8 10 1.125 1.375 1.75 2.25 2.75 3.5 4.5 5.5 7 9")
# (29) and (30).
MODULE_SHARE = {"soft": (0.01, 0.02), "hard": (0.016, 0.0315)}
# Table 3.
BRINELL = curve("47 48 51 53 55 60 62 65", "440 460 495 522 540 600 620 670")
# Table 6, without the sizes that are for bearing seats.
SIZES = row(
    "3.2 3.4 3.6 3.8 4 4.2 4.5 4.8 5 5.3 5.6 6 6.3 6.7 7.1 "
    "7.5 8 8.5 9 9.5 10 10.5 11 11.5 12 13 14 15 16 17 "
    "18 19 20 21 22 24 25 26 28 30 32 34 36 38 40 "
    "42 45 48 50 53 56 60 63 67 71 75 80 85 90 95 "
    "100 105 110 120 125 130 140 150 160 170 180 190 200 210 220 "
    "240 250 260 280 300 320 340 360 380 400 420 450 480 500 530 "
    "560 600 630 670 710 750 800 850 900 950"
)
# Table 7, for helical cylindrical wheels.
TOP_SPEED = {6: 30, 7: 20, 8: 10, 9: 4}
# Table 8, by grade.
K_F_ALPHA = {6: 0.72, 7: 0.81, 8: 0.91, 9: 1.0}
K_H_ALPHA = {
    6: curve("1 5 10 15 20", "1 1.02 1.03 1.04 1.05"),
    7: curve("1 5 10 15 20", "1.02 1.05 1.07 1.10 1.12"),
    8: curve("1 5 10 15 20", "1.06 1.09 1.13"),
    9: curve("1 5 10 15 20", "1.1 1.16"),
}
# Table 9, by hardness and by the column that the layout of table 5 belongs to.
COLUMN = {1: "I", 2: "I", 4: "II", 8: "III"}
WIDTHS = "0.4 0.6 0.8 1.0 1.2 1.4 1.6 1.8 2.0"
K_H_BETA = {
    ("soft", "I"): curve(WIDTHS, "1.15 1.24 1.30"),
    ("soft", "II"): curve(WIDTHS, "1.04 1.06 1.08 1.11 1.15 1.18 1.22 1.25 1.30"),
    ("soft", "III"): curve(WIDTHS, "1.0 1.02 1.03 1.04 1.05 1.07 1.09 1.11 1.14"),
    ("hard", "I"): curve(WIDTHS, "1.33 1.50"),
    ("hard", "II"): curve(WIDTHS, "1.08 1.14 1.21 1.29 1.36"),
    ("hard", "III"): curve(WIDTHS, "1.02 1.04 1.06 1.09 1.12 1.16 1.21"),
}
# Table 10, for helical wheels.
K_F_V = {"soft": 1.2, "hard": 1.1}
K_H_V = {
    "soft": curve("5 10 15 20", "1.0 1.01 1.02 1.05"),
    "hard": curve("5 10 15 20", "1.0 1.05 1.07 1.10"),
}
# Table 11.
Y_FS = curve(
    "17 20 22 24 26 28 30 35 40 45 50 65 80 100",
    "4.3 4.08 3.98 3.92 3.88 3.84 3.8 3.75 3.7 3.66 3.65 3.62 3.61 3.6",
)


def read(table, at):
    for (x0, y0), (x1, y1) in pairwise(table):
        if x0 <= at <= x1:
            return y0 + (y1 - y0) * (at - x0) / (x1 - x0)
    raise AssertionError(f"{at} is outside the table {table}")


def hardness(given):
    return "soft" if given.treatment == "improved" else "hard"


def drive(given):
    """(2) to (11), and the speeds of the box."""
    u_belt = given.pulleys[1] / given.pulleys[0]
    u = given.teeth[1] / given.teeth[0]
    n_1 = given.n_motor_rpm / u_belt
    torque = given.T_motor_N_m * u_belt * given.belt_efficiency
    found = {"u_belt": u_belt, "u": u, "n_1": n_1, "n_2": n_1 / u}
    found |= {"omega_1": math.pi * n_1 / 30, "omega_2": math.pi * n_1 / 30 / u}
    found |= {"T_1": torque, "T_2": torque * u * given.gear_efficiency}
    if given.box:
        speeds = [n_1]
        for group in [(given.teeth, *given.box[0]), *given.box[1:]]:
            speeds = [n * driver / driven for n in speeds for driver, driven in group]
        found |= {"speeds": len(speeds), "n_min": min(speeds), "n_max": max(speeds)}
        found["range"] = max(speeds) / min(speeds)
        if wanted := given.n_spindle_rpm:
            nearest = min(speeds, key=lambda n: abs(n - wanted))
            found |= {"n_nearest": nearest, "deviation": 100 * (nearest - wanted) / wanted}
    return found


def allowed_stresses(given, known):
    """(13) to (25), and table 4."""
    if given.treatment == "improved":
        mean = sum(given.HB) / 2
        found = {"HB_m": mean, "sigma_Hlim": 1.8 * mean + 67, "sigma_Flim": 1.03 * mean}
        top_z, top_y, q = 2.6, 4, 6
    else:
        mean = sum(given.HRC) / 2
        first, second = (read(BRINELL, one) for one in given.HRC)
        found = {"HRC_m": mean, "HB_1": first, "HB_2": second, "HB_m": (first + second) / 2}
        if given.treatment == "carburized":
            found |= {"sigma_Hlim": 19 * mean, "sigma_Flim": 480}
        else:
            found |= {"sigma_Hlim": 14 * mean + 170, "sigma_Flim": 310}
        top_z, top_y, q = 1.8, 6, 9
    found["N_HG"] = min(30 * found["HB_m"] ** 2.4, 12e7)
    found["L_h"] = given.years * 365 * given.K_year * 24 * given.K_day
    for i in "12":
        cycles = 60 * known[f"n_{i}"] * found["L_h"]
        z_n = min(max((found["N_HG"] / cycles) ** (1 / 6), 1), top_z)
        y_n = min(max((4e6 / cycles) ** (1 / q), 1), top_y)
        found |= {f"N_{i}": cycles, f"Z_N{i}": z_n, f"Y_N{i}": y_n}
        found[f"sigma_H{i}_allowed"] = found["sigma_Hlim"] * z_n
        found[f"sigma_F{i}_allowed"] = found["sigma_Flim"] * y_n
    found["sigma_H_allowed"] = 0.45 * (found["sigma_H1_allowed"] + found["sigma_H2_allowed"])
    return found


def design(given, known, chosen):
    """(26) to (39)."""
    u, torque = known["u"], 1000 * known["T_2"]
    psi_bd = 0.5 * given.psi_ba * (u + 1)
    k_beta = 1 + 2 * psi_bd / given.S
    volume = torque * k_beta / (known["sigma_H_allowed"] ** 2 * u**2 * given.psi_ba)
    least = 43 * (u + 1) * volume ** (1 / 3)
    a_w = min(one for one in DISTANCES if one >= least)
    found = {"psi_bd": psi_bd, "K_Hbeta": k_beta, "a_w_min": least, "a_w": a_w, "d_sum": 2 * a_w}

    m, z_sum, z_1, b_2 = (chosen[name] for name in ("m_n", "z_sum", "z_1", "b_2"))
    low, high = MODULE_SHARE[hardness(given)]
    assert m in MODULES
    assert low <= round(m / a_w, 9) <= high
    assert z_sum == int(z_sum)
    beta = math.acos(z_sum * m / (2 * a_w))
    assert 8 <= math.degrees(beta) <= 20
    assert z_1 == int(z_1) >= 17
    assert abs(z_1 - z_sum / (u + 1)) < 1
    width = round(given.psi_ba * a_w, 9)
    assert b_2 in (max(b for b in SIZES if b <= width), min(b for b in SIZES if b >= width))
    found |= {"m_n": m, "z_sum": z_sum, "z_1": z_1, "z_2": z_sum - z_1, "beta": math.degrees(beta)}
    found |= {"b_2_min": width, "b_2": b_2, "b_1": b_2 + 5}

    for i in "12":
        d = m * found[f"z_{i}"] / math.cos(beta)
        found |= {f"d_{i}": d, f"d_a{i}": d + 2 * m, f"d_f{i}": d - 2.5 * m}
    force = 2 * torque / found["d_2"]
    found |= {"V": known["omega_1"] * found["d_1"] / 2000, "F_t": force}
    found["F_r"] = force * math.tan(math.radians(20)) / math.cos(beta)
    found["F_a"] = force * math.tan(beta)
    return found


def strength(given, known, grade):
    """(40) to (48)."""
    teeth = hardness(given)
    speed, force, b_2 = known["V"], known["F_t"], known["b_2"]
    assert speed <= TOP_SPEED[grade]
    ratio = known["b_1"] / known["d_1"]
    # The first columns of tables 8 and 10 say "up to". Table 9 starts at 0.4 and is silent below.
    k_alpha = read(K_H_ALPHA[grade], max(speed, 1))
    k_beta = read(K_H_BETA[teeth, COLUMN[given.S]], max(ratio, 0.4))
    k_v = read(K_H_V[teeth], max(speed, 5))
    load = k_alpha * k_beta * k_v * force
    contact = 376 * math.sqrt(load * (known["u"] + 1) / (known["d_2"] * b_2))
    found = {"grade": grade, "psi_bd_actual": ratio, "sigma_H": contact}
    found |= {"K_Halpha": k_alpha, "K_Hbeta_table": k_beta, "K_HV": k_v}
    found["contact_load"] = contact / known["sigma_H_allowed"]
    found["contact"] = "holds" if found["contact_load"] < 1.05 else "fails"

    factors = {"K_Falpha": K_F_ALPHA[grade], "K_Fbeta": 1 + 1.5 * known["psi_bd"] / given.S}
    factors |= {"K_FV": K_F_V[teeth], "Y_beta": 1 - known["beta"] / 140}
    for i in "12":
        z_v = known[f"z_{i}"] / math.cos(math.radians(known["beta"])) ** 3
        form = read(Y_FS, min(z_v, 100))
        stress = math.prod(factors.values()) * form * force / (b_2 * known["m_n"])
        found |= {f"z_v{i}": z_v, f"Y_FS{i}": form, f"sigma_F{i}": stress}
    found["bending_load"] = max(found[f"sigma_F{i}"] / known[f"sigma_F{i}_allowed"] for i in "12")
    found["bending"] = "holds" if found["bending_load"] < 1.1 else "fails"
    return found | factors


def calculated(given, chosen):
    known = drive(given)
    known |= allowed_stresses(given, known)
    known |= design(given, known, chosen)
    return known | strength(given, known, chosen["grade"])


def compared(given):
    """The second calculation, once it has been found to match every line that the sheet derives."""
    sheet = FAMILY.solve(given, FAMILY.points)
    key = sheet.key
    found = calculated(given, key)
    for name, value in found.items():
        wanted = value if isinstance(value, str) else pytest.approx(value, rel=1e-9)
        assert key[name] == wanted, (name, given)
    assert {step.key for step in sheet.steps} <= set(found)
    return found


@pytest.mark.parametrize("variant", FAMILY.variants.listed(), ids=lambda variant: variant.code)
def test_a_printed_variant_has_the_same_key(variant):
    compared(variant.given)


@pytest.mark.parametrize("level", LEVELS)
def test_random_tickets_have_the_same_key(level):
    rng = np.random.default_rng(LEVELS.index(level))
    tickets = list(islice(FAMILY.sample(rng, Settings(level)), 30))
    assert {given.treatment for given in tickets} == set(TREATMENTS)
    assert {compared(given)["bending"] for given in tickets} == {"holds", "fails"}


SOFT = {"treatment": "improved", "HRC": None, "HB": (280, 245)}
BRIEF = {"years": 0.001, "K_year": 0.001, "K_day": 0.001, "n_motor_rpm": 500}
NARROW = {"treatment": "carburized", "HRC": (63, 56), "psi_ba": 0.1, "S": 2, "teeth": (39, 43)}
NARROW |= {"n_motor_rpm": 720, "pulleys": (20, 40), "years": 1.5, "K_year": 0.5}


@pytest.mark.parametrize(
    ("changes", "reached"),
    [
        ({"years": 0.002}, {}),  # Y_N is between its limits
        ({"years": 0.002} | SOFT, {}),
        (BRIEF, {"Z_N1": 1.8, "Y_N1": 6}),
        (BRIEF | SOFT, {"Z_N1": 2.6, "Y_N1": 4}),
        ({"n_motor_rpm": 2900}, {"grade": 7}),
        ({"n_motor_rpm": 1440, "S": 1} | SOFT, {"grade": 7}),
        (NARROW | {"T_motor_N_m": 185}, {"contact": "holds"}),  # overloaded by less than 5%
        (NARROW | {"T_motor_N_m": 205}, {"contact": "fails"}),
        # At 10° and with the nearest rounding, the pinion would have 16 teeth.
        ({"teeth": (30, 180), "T_motor_N_m": 180, "psi_ba": 0.25}, {"z_sum": 113, "z_1": 17}),
    ],
)
def test_givens_that_random_tickets_never_reach_have_the_same_key(changes, reached):
    found = compared(replace(EXAMPLE, **changes))
    assert {name: found[name] for name in reached} == reached


def test_every_entry_of_the_tables_is_the_same():
    def entries(column):
        return list(zip(column.at, column.entries, strict=True))

    ours = tables()
    assert list(ours.centre_distances) == sorted(DISTANCES)
    assert list(ours.modules) == sorted(MODULES)
    assert list(ours.normal_sizes) == SIZES
    assert entries(ours.brinell) == BRINELL
    assert dict(entries(ours.top_speed)) == TOP_SPEED
    assert dict(entries(ours.k_f_alpha)) == K_F_ALPHA
    assert [entries(one) for one in ours.k_h_alpha] == list(K_H_ALPHA.values())
    assert entries(ours.y_fs) == Y_FS
    for teeth, own in {"soft": ours.soft, "hard": ours.hard}.items():
        assert own.module == MODULE_SHARE[teeth]
        assert own.k_fv == K_F_V[teeth]
        assert entries(own.k_hv) == K_H_V[teeth]
        columns = [K_H_BETA[teeth, name] for name in ("I", "II", "III")]
        assert [entries(one) for one in own.k_h_beta] == columns
