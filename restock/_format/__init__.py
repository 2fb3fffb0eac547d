"""Files: text to problems (`read`) and back (`write`).

The reader's rule: what it doesn't understand, in the grid or touching it, is refused with the word
quoted. It reads a block at a time, so that a wrong or endless file is refused early. Text moves
one way, through these steps:

    read      opens the file, and hands a `.npy` array to `npy`
    decode    bytes to text
    lines     text to blocks of lines, without comments or titles
    dialect   reads a block with each separator and decimal mark, and keeps those that fit
    parse     a block to numbers, in one dialect, by the one grammar, which is in `cells`
    stream    hands out the numbers in order, and knows the line and the word of each
    contest   numbers to problems; or else `grid` and `raster`, for wages alone
    labels    checks that no title was a row of the grid; `comments` does so for the comments

A step refuses a file by raising a `Fault`, and warns by adding a `Finding` to a list. Both are
in `findings`, and `read` turns them into what the user sees.

To add a separator, put its character in `cells.SEPARATORS`. Every step takes it from there, and
so do the property tests in `tests/format`. Then name it in the manual.
"""
