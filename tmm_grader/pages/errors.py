class NotAllowedError(Exception):
    """An action that cannot be done now. The message says why, and is shown to the user."""
