"""Make text safe to show, and write routes as text."""

from collections.abc import Sequence

from restock._problem import Cell


def escape(text: str) -> str:
    """Escape control characters, newlines too, so that they can't act on a terminal."""
    return "".join(char if char.isprintable() else repr(char)[1:-1] for char in text)


def route_text(route: Sequence[Cell]) -> str:
    return " -> ".join(map(str, route))
