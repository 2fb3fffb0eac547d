"""How much memory and stack this machine, or container, has for a program."""

import os
from collections.abc import Iterator
from pathlib import Path, PurePosixPath

_PROC = Path("/proc")
_CGROUPS = Path("/sys/fs/cgroup")
_ASSUMED_MEMORY = 8 << 30  # where the system does not say
_STACK = 1 << 30
_THREADS = 64  # so many stacks must fit under a limit on address space


def usable_memory() -> int:
    """Return the machine's memory in bytes, or less if a cgroup or `ulimit` says so."""
    return min([_physical_memory(), *_cgroup_limits(), *_address_space_limits()])


def stack_limit() -> int:
    """Return the bytes of stack that programs get, or 0 if the user has made it unlimited.

    We never choose "unlimited" ourselves, as that leaves each thread only 2 MiB.
    """
    import resource

    soft, hard = resource.getrlimit(resource.RLIMIT_STACK)
    if soft == resource.RLIM_INFINITY:
        return 0
    caps = [_STACK, usable_memory() // 4]
    caps += [space // _THREADS for space in _address_space_limits()]
    if hard != resource.RLIM_INFINITY:
        caps.append(hard)
    whole_megabytes = min(caps) >> 20 << 20
    return max(soft, whole_megabytes)


def count_oom_kills() -> int:
    """Return how many processes Linux has killed for want of memory, or 0 on other systems."""
    for line in _read(_PROC / "vmstat").splitlines():
        name, _, count = line.partition(" ")
        if name == "oom_kill":
            return int(count)
    return 0


def _physical_memory() -> int:
    try:
        pages = os.sysconf("SC_PHYS_PAGES")
        return pages * os.sysconf("SC_PAGE_SIZE") if pages > 0 else _ASSUMED_MEMORY
    except (ValueError, OSError):
        return _ASSUMED_MEMORY


def _address_space_limits() -> list[int]:
    import resource

    limits = [resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA)]
    return [limit for limit in limits if limit != resource.RLIM_INFINITY]


def _cgroup_limits() -> Iterator[int]:
    """Yield the memory limit of our cgroup, and of each group above it. They all bind us.

    A container sees its own group at the top of the tree, whatever path /proc gives it.
    """
    versions = [
        ("", _CGROUPS, "memory.max"),
        ("memory", _CGROUPS / "memory", "memory.limit_in_bytes"),
    ]
    for controller, top, name in versions:
        group = _our_group(controller)
        for folder in group, *group.parents:
            limit = _read(top / folder / name).strip()
            if limit.isdigit():  # and not "max", or missing
                yield int(limit)


def _our_group(controller: str) -> PurePosixPath:
    """Return the path of our cgroup for this controller.

    Each line of the file is ID:CONTROLLERS:PATH. The one for cgroups version 2 names no controller.
    """
    for line in _read(_PROC / "self" / "cgroup").splitlines():
        _, controllers, path = line.split(":", 2)
        if controller in controllers.split(","):
            return PurePosixPath(path.lstrip("/"))
    return PurePosixPath()


def _read(path: Path) -> str:
    try:
        return path.read_text(errors="surrogateescape")
    except OSError:
        return ""
