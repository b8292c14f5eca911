"""The instructor's pages that read every kind of work: what needs attention, a student's work."""
