"""The subject: mechanisms, problems about them, and their marking. No Django and no I/O."""
