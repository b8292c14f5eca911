"""The instructor's pages that read every kind of work: the course's home, a student, a preview."""
