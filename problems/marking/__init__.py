"""Verdicts on steps, the deduction rubric, and grade scales. docs/marking.md gives the rules."""
