"""The syllabus as a map of topics, with how a student or a group is doing on each."""
