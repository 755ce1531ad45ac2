"""The one exception that users are meant to see."""


class GecError(Exception):
    """Bad input, settings or model files. The message is one line that names the cause."""
