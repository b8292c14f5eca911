"""Where families stand in the syllabus."""

from typing import NamedTuple

from problems.text import Text, _


class SyllabusTopic(NamedTuple):
    title: Text
    section: str  # its key in the theory bank
    numbers: tuple[int, ...]  # as the section's guide numbers its topics


MANIPULATORS = SyllabusTopic(_("Kinematic pairs and mobility"), "structure", (2, 3, 5))
TRANSFER_FUNCTIONS = SyllabusTopic(_("The position function"), "kinematics", (3,))
VELOCITY_PLANS = SyllabusTopic(_("Velocity plans"), "kinematics", (5, 6))
GEAR_TRAINS = SyllabusTopic(_("Gear trains"), "kinematics", (8, 9, 11))
EPICYCLIC_TRAINS = SyllabusTopic(_("Epicyclic mechanisms"), "kinematics", (9, 10))
FORCE_ANALYSIS = SyllabusTopic(_("Kinetostatics of linkages"), "dynamics", (10, 11, 12))
LINKAGE_SYNTHESIS = SyllabusTopic(_("Synthesis of linkages"), "synthesis", (1,))
CAM_SYNTHESIS = SyllabusTopic(_("Synthesis of cam mechanisms"), "synthesis", (14, 15, 16))
TOOTH_STRENGTH = SyllabusTopic(_("Fatigue and contact strength"), "design-strength", (11, 12))
MACHINE_MECHANISMS = SyllabusTopic(_("Mechanisms of machines"), "design-parts", (20,))
