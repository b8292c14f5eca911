from problems.kits.parts import Stage
from problems.text import _

STRUCTURE = Stage("structure", _("Structural analysis"))
VELOCITIES = Stage("velocities", _("Velocity plan"))
ACCELERATIONS = Stage("accelerations", _("Acceleration plan"))
LOADS = Stage("loads", _("Loads on the links"))
REACTIONS = Stage("reactions", _("Reactions in the groups"))
BALANCE = Stage("balance", _("The balancing force, two ways"))

ANALYSIS = (VELOCITIES, ACCELERATIONS, LOADS, REACTIONS, BALANCE)
