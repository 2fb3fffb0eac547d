"""Turn what the user named into commands: a program, a quoted command line, or a source file."""

import errno
import os
import re
import shlex
import shutil
from collections.abc import Sequence
from pathlib import Path

from restock._errors import RestockError
from restock._running.programs.languages import LANGUAGES, Commands, language_of, source_commands

_SHELL_OPERATORS = {"<", ">", "|", "&&", "||", ";", "2>&1"}
# A script, a Linux binary, and macOS binaries for one processor and for several.
_PROGRAM_STARTS = b"#!", b"\x7fELF", b"\xcf\xfa\xed\xfe", b"\xca\xfe\xba\xbe"
_INTERPRETER_NAME = re.compile(r"(python|pypy|node)[\d.]*")
_INTERPRETER_LINE = re.compile(r"#![ \t]*(\S.*)")
_START_BYTES = 512  # no system reads a longer #! line


def commands_for(words: Sequence[str], folder: str, memory: int) -> Commands:
    """Say how to build into `folder`, and how to run with a limit of `memory` bytes."""
    name, *arguments = _split_if_quoted(words)
    if not name.strip():
        raise RestockError("the command is empty; is a variable unset?")
    language = language_of(Path(name)) if os.path.isfile(name) else None
    if language and not _is_program(name):
        made = source_commands(language, name, folder, memory)
        return made._replace(run=[*made.run, *arguments])

    _check_script_exists(name, arguments)
    if os.sep not in name and language:
        name = f"./{name}"  # the file that we looked at, and not one of its name on PATH
    elif os.path.isfile(name):
        name = shutil.which(name) or name  # as a shell would; spelt out, so that the user is told
    return Commands([*_starting_words(name), *arguments])


def extra_sources_warning(words: Sequence[str]) -> str:
    """Return a warning if the command names several source files, as `*.cpp` may, or else ""."""
    sources = [word for word in _split_if_quoted(words) if _is_source_file(word)]
    if len(sources) < 2:
        return ""
    first, *further = sources
    return (
        f"each source file after {shlex.quote(first)} is passed as an argument, and is not judged "
        f"on its own: {shlex.join(further)}; to judge several solvers, give each its own command"
    )


def _is_source_file(name: str) -> bool:
    return os.path.isfile(name) and language_of(Path(name)) is not None


def is_data(name: str) -> bool:
    """Say whether a word names an input, and nothing that could be run."""
    if os.path.isfile(name):
        return not (language_of(Path(name)) or _is_program(name))
    is_pipe_or_device = os.path.exists(name) and not os.path.isdir(name)
    return name == "-" or is_pipe_or_device


def why_not_started(name: str, error: int) -> str:
    return f"can't start {name!r}: {_cause(name, error)}"


def _cause(name: str, error: int) -> str:
    is_searched_for = os.sep not in name
    if os.path.isdir(name):
        return "it is a folder"
    if not os.path.isfile(name):
        is_missing = is_searched_for and error == errno.ENOENT
        return "there is no such file, here or on PATH" if is_missing else os.strerror(error)
    if not _file_start(name).startswith(_PROGRAM_STARTS):
        languages = ", ".join(language.name for language in LANGUAGES)
        return (
            f"it is neither a program nor a source file in {languages}; "
            "build it first, or name its interpreter before it"
        )
    if not os.access(name, os.X_OK):
        return "it is not executable; see chmod +x"
    if is_searched_for:
        return f"it is not on PATH; for the file in this folder, write ./{name}"
    if error == errno.ENOENT:
        return "the loader that it names is missing; was it built for another system?"
    return os.strerror(error)


def _split_if_quoted(words: Sequence[str]) -> Sequence[str]:
    """Return the command's words, which the user may have quoted as a single word."""
    line = words[0]
    if len(words) > 1 or os.path.exists(line) or shutil.which(line):
        return words
    try:
        words = shlex.split(line)
    except ValueError as error:
        raise RestockError(f"can't split the command {line!r}: {error}") from None
    if operators := _SHELL_OPERATORS.intersection(words):
        raise RestockError(f"no shell runs the command, so {min(operators)} needs sh -c '...'")
    return words or [line]


def _check_script_exists(name: str, arguments: list[str]) -> None:
    """Refuse a command such as `python solver.py` if there is no such script.

    The interpreter's complaint about a mistyped name would look like a crash.
    """
    if arguments and _INTERPRETER_NAME.fullmatch(os.path.basename(name)):
        script = arguments[0]
        if language_of(Path(script)) and not script.startswith("-") and not os.path.exists(script):
            raise RestockError(f"can't start {script!r}: there is no such file")


def _starting_words(name: str) -> list[str]:
    """Return the words that start a program, having checked its #! line if it has one.

    Left to `env`, a missing interpreter would look like a crash of the script.
    """
    path = shutil.which(name)
    if not (path and (line := _INTERPRETER_LINE.match(os.fsdecode(_file_start(path))))):
        return [name]
    # The system passes all that follows the interpreter as one argument.
    interpreter = line[1].strip().split(maxsplit=1)
    for needed in _programs_in(interpreter):
        if not shutil.which(needed):
            raise RestockError(
                f"can't start {name!r}: its #! line needs {needed!r}, which is missing"
            )
    # The system would take a Windows line end for part of the interpreter's name.
    return [*interpreter, path] if line[1].endswith("\r") else [name]


def _programs_in(interpreter: list[str]) -> list[str]:
    """Return the interpreter of a #! line and, if that is `env`, what `env` is to run.

    Only the usual forms of `env` are recognised.
    """
    first, *others = " ".join(interpreter).split()
    if others[:1] == ["-S"]:
        del others[0]
    if os.path.basename(first) == "env" and others:
        is_option_or_setting = others[0].startswith("-") or "=" in others[0]
        if not is_option_or_setting:
            return [first, others[0]]
    return [first]


def _is_program(name: str) -> bool:
    """Say whether the system can run a file as it is.

    Some file systems mark every file executable, so a source file has to say what runs it.
    """
    return os.access(name, os.X_OK) and _file_start(name).startswith(_PROGRAM_STARTS)


def _file_start(name: str) -> bytes:
    try:
        with open(name, "rb") as file:
            return file.read(_START_BYTES)
    except OSError:
        return b""  # a program need not be readable
