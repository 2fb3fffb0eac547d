"""What building and running a Java file depends on: its package and its class names."""

import re
from pathlib import Path

_COMMENT_OR_LITERAL = re.compile(
    r"""//[^\n]* | /\*.*?\*/ | "{3}.*?"{3} | "(?:\\.|[^"\\])*" | '(?:\\.|[^'\\])*' """,
    re.DOTALL | re.VERBOSE,
)
_TOKEN = re.compile(
    r"""[{}]
    | \bvoid\s+main\s*\( (?P<parameters>[^)]*)
    | (?P<public>public\s+(?:\w+\s+)*?)? (?<![\w.])(?:class|enum|record|interface)\s+(?P<name>\w+)
    """,
    re.VERBOSE,
)


def java_fields(source: Path) -> dict[str, str]:
    """Return the values for Java's row of the language table."""
    code = _COMMENT_OR_LITERAL.sub(" ", source.read_text(errors="replace"))
    declared = re.search(r"\bpackage\s+([\w.]+)\s*;", code)
    package = declared[1].split(".") if declared else []
    public, main = _classes(code)
    # Other files lie beside this one, which may or may not be in folders named for its package.
    package_root = source.parent.joinpath(*(".." for _ in package))
    return {
        "public": public,
        "main": ".".join([*package, main]),
        "sourcepath": f"{source.parent}:{package_root}",
    }


def _classes(code: str) -> tuple[str, str]:
    """Return the name that the file must have, and the class to run, such as `Outer$Inner`."""
    public = ""
    blocks: list[str] = []  # for each open brace, its class, or "" if it opens something else
    declared = ""  # the class that the next brace opens
    takes_arguments: dict[str, bool] = {}  # for each class that has a `main`
    for token in _TOKEN.finditer(code):
        if token[0] == "{":
            blocks.append(declared)
            declared = ""
        elif token[0] == "}":
            del blocks[-1:]
        elif token["name"]:
            declared = token["name"]
            if token["public"] and not blocks:
                public = declared
        elif blocks and all(blocks):  # a class inside a method can't be run by name
            name = "$".join(blocks)
            takes_arguments[name] = takes_arguments.get(name) or "String" in token["parameters"]

    def preference(name: str) -> tuple[bool, ...]:
        return takes_arguments[name], name == public, name == "Main", "$" not in name

    main = max(takes_arguments, key=preference, default=public or "Main")
    return public or main.partition("$")[0], main
