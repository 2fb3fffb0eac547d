"""The judge's defaults, apart from it, so that the command line can show them and start quickly."""

DEFAULT_TIME_LIMIT = 10.0  # seconds of CPU time for one input
DEFAULT_SHRINK_TIME = 20.0
