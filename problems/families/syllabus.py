"""Where families stand in the syllabus."""

from typing import NamedTuple

from problems.text import Text, _


class SyllabusTopic(NamedTuple):
    title: Text
    section: str  # its key in the theory bank
    numbers: tuple[int, ...]  # as the section's guide numbers its topics
    elsewhere: tuple[str, ...] = ()  # the keys of its topics in other sections

    @property
    def keys(self) -> tuple[str, ...]:
        """Of all its topics, as the theory bank names their questions."""
        prefix = "design" if self.section.startswith("design-") else self.section
        return (*(f"{prefix}-{number}" for number in self.numbers), *self.elsewhere)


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
PLANAR_STRUCTURE = SyllabusTopic(_("Structure of planar mechanisms"), "structure", (3, 4, 6, 7))
SPATIAL_MOBILITY = SyllabusTopic(_("Mobility of spatial mechanisms"), "structure", (2, 5))
VECTOR_LOOPS = SyllabusTopic(_("The closed vector loop"), "kinematics", (3, 4))
ACCELERATION_PLANS = SyllabusTopic(_("Acceleration plans"), "kinematics", (5, 6))
WILLIS_FORMULA = SyllabusTopic(_("Willis's formula"), "kinematics", (9, 10, 11))
FOLLOWER_LAWS = SyllabusTopic(
    _("Laws of a follower's motion"), "synthesis", (14, 15), ("kinematics-12",)
)
CAM_PROFILES = SyllabusTopic(_("Cam profiles"), "synthesis", (15, 16, 17, 18), ("kinematics-13",))
DYNAMIC_MODEL = SyllabusTopic(_("The dynamic model"), "dynamics", (2, 3, 4, 5))
EQUATION_OF_MOTION = SyllabusTopic(_("The equation of motion"), "dynamics", (6, 7), ("design-39",))
UNEVEN_RUNNING = SyllabusTopic(_("Uneven running of machines"), "dynamics", (8,))
EFFICIENCY = SyllabusTopic(_("Friction and efficiency"), "dynamics", (9,))
LINKAGE_BALANCING = SyllabusTopic(_("Balancing of mechanisms"), "dynamics", (13,))
ROTOR_BALANCING = SyllabusTopic(_("Balancing of rotors"), "dynamics", (14,))
VIBRATION = SyllabusTopic(_("Protection against vibration"), "dynamics", (15,))
PLANETARY_SYNTHESIS = SyllabusTopic(_("Synthesis of planetary trains"), "synthesis", (2, 3, 4))
INVOLUTE_GEARING = SyllabusTopic(_("Involute gearing"), "synthesis", tuple(range(5, 14)))
AUTOMATIC_CONTROL = SyllabusTopic(_("Control of automatic machines"), "automata", (2, 3))
WORKING_SPACE = SyllabusTopic(_("A manipulator's working space"), "automata", (5,))
STIFFNESS = SyllabusTopic(_("Stiffness of a structure"), "design-strength", (10,))
FATIGUE = SyllabusTopic(_("Resistance to fatigue"), "design-strength", (11,))
WEAR = SyllabusTopic(_("Wear and sliding friction"), "design-friction", (24, 25))
LUBRICATION = SyllabusTopic(_("Lubrication of plain bearings"), "design-friction", (26, 27))
