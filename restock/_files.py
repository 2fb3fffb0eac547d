"""Write files without destroying anything."""

from pathlib import Path

from restock._errors import RestockError


def check_target(path: Path) -> None:
    """Refuse a path that can't be written, before the work that would fill it."""
    if path.is_dir():
        raise RestockError(f"{path}: expected a file name, found a folder")
    if not path.parent.is_dir():
        raise RestockError(f"{path}: the folder {path.parent} does not exist")


def write_files(
    contents: dict[Path, bytes], force: bool, remedy: str = "pass --force to replace it"
) -> None:
    """Write all the files, or none if one would replace different contents without `force`."""
    for path, data in contents.items():
        if not force and path.is_file() and path.read_bytes() not in (b"", data):
            raise RestockError(f"{path} exists and was left alone; {remedy}")
    for path, data in contents.items():
        path.write_bytes(data)
