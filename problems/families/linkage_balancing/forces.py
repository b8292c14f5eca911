"""What a slider-crank's forces of inertia do to its frame, before and after balancing."""

from problems.sheet.formula import PI, Ref
from problems.sheet.units import NEWTON, RADIAN_PER_SECOND, RPM
from problems.sheet.writer import DataWriter
from problems.text import Text, _


def write_forces(writer: DataWriter, n_rpm: float, *, is_complete: bool) -> Text:
    """Returns the statement's sentence about them."""
    crank, rod, sliding = Ref("l_AB"), Ref("l_BC"), Ref("m_C")
    rotating = Ref("m_B1") + Ref("m_B2") if is_complete else Ref("m_B")
    speed = writer.datum("n", "n", RPM, n_rpm)
    writer.heading(_("Forces of inertia"))
    omega = writer.find(
        "omega_1",
        "ω_1",
        RADIAN_PER_SECOND,
        PI * speed / 30,
        _("Angular velocity of the crank"),
        0.5,
    )
    pin = omega**2 * crank / 1000
    writer.remark(
        _(
            "At the far dead centre both $B$ and $C$ accelerate towards $A$. The slider's "
            "acceleration is greater than the crank pin's by the share $l_{AB}/l_{BC}$."
        )
    )
    second_order = _("The slider's acceleration has a second term, from the swing of the rod.")
    writer.find(
        "F_0",
        "Φ_0",
        NEWTON,
        (rotating + sliding * (1 + crank / rod)) * omega**2 * crank / 1000,
        _("Force at the far dead centre, with no counterweights"),
        2,
        mistakes={(rotating + sliding) * pin: second_order},
    )
    if is_complete:
        return _("Find also the force of inertia at the far dead centre, before balancing.")
    share = Ref("beta")
    writer.remark(_("The counterweight's force is opposite to the crank, and constant in size."))
    writer.find(
        "F_x",
        "Φ_x",
        NEWTON,
        sliding * (1 + crank / rod - share) * omega**2 * crank / 1000,
        _("Force at the far dead centre, after balancing"),
        2,
        mistakes={sliding * (1 - share) * pin: second_order},
        other_ways=[Ref("F_0") - Ref("m_K1") * omega**2 * Ref("r_1") / 1000],
    )
    writer.remark(
        _("Across the guide nothing opposes the part of it that was meant for the sliding mass.")
    )
    writer.find(
        "F_y",
        "Φ_y",
        NEWTON,
        share * sliding * omega**2 * crank / 1000,
        _("Greatest force across the guide, after balancing"),
        2,
        mistakes={
            (rotating + share * sliding) * pin: _("The rotating mass cancels a part of this force.")
        },
    )
    return _(
        "Find also the force of inertia at the far dead centre, before and after balancing, and "
        "the greatest force across the guide."
    )
