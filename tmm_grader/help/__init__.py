"""The guides for instructors and students, shown inside the site."""
