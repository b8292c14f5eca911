"""Paper: tickets, keys, answer sheets, access slips and the register."""
