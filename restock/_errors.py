"""The errors and warnings that the library raises."""


class RestockError(ValueError):
    """The input is wrong, ambiguous or too large; the message names the cause."""


class NoRouteError(RestockError):
    """Blocked cells cut the delivery cell off from the storage."""


class TooLargeError(RestockError):
    """The problem is above a size limit, which the caller can raise."""


class RestockWarning(UserWarning):
    """The work goes on, but something may not be what the caller meant."""
