"""Theory questions: banks of them as data, and their sheets."""
