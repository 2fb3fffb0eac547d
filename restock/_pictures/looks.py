"""Give each solver a colour and a marker, which suit the user's style."""

from typing import Any

import matplotlib as mpl
from matplotlib.colors import to_hex
from matplotlib.typing import ColorType

from restock._methods import METHODS
from restock._pictures.text import font_size

# These show on white and on black. They fill up a style that has fewer colours.
_SPARE_COLOURS = *mpl.color_sequences["tab10"], "slateblue", "goldenrod", "teal"
# Places in the style's colours. In the default style, the first six are the methods' in the docs.
_COLOUR_ORDER = 0, 1, 5, 2, 3, 4, 6, 9, 8, 7, 10, 11
# There is one more marker than colours, so a colour that comes round again has another marker.
_MARKERS = "osv^D<XP*>pdhH"
_MARKER_SIZE = 0.5  # of the font's size
_LINE_WIDTH = 0.14


def look_of(solver: str, solvers: list[str]) -> dict[str, Any]:
    """Return the options for the line of one of these solvers.

    Our methods take the first looks, so each of them is the same in every chart. No other solver
    gets their colours or markers.
    """
    colours, markers = _colours(), _MARKERS
    if solver in METHODS:
        place = METHODS.index(solver)
    else:
        others = [name for name in dict.fromkeys(solvers) if name not in METHODS]
        place = others.index(solver)
        colours, markers = colours[len(METHODS) :], markers[len(METHODS) :]
    return {
        "color": colours[place % len(colours)],
        "marker": markers[place % len(markers)],
        "markersize": _MARKER_SIZE * font_size(),
        "linewidth": _LINE_WIDTH * font_size(),
    }


def _colours() -> list[ColorType]:
    """Return the colours in the order in which solvers get them.

    The user's first solver gets the colour of the text, so that it stands out.
    """
    of_style = mpl.rcParams["axes.prop_cycle"].by_key().get("color", [])
    of_text = mpl.rcParams["text.color"]
    # A style's colours often look like the first spares, so those come last.
    spares = *_SPARE_COLOURS[len(of_style) :], *_SPARE_COLOURS[: len(of_style)]
    distinct = {to_hex(colour): colour for colour in [*of_style, *spares]}
    distinct.pop(to_hex(of_text), None)
    palette = list(distinct.values())
    colours = [palette[place] for place in _COLOUR_ORDER]
    colours.insert(len(METHODS), of_text)
    return colours
