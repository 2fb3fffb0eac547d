"""Tell a run-time system that collects garbage about the memory limit.

Left to itself, it lets garbage pile up far beyond what the program holds.
"""

_LEAST_MB = 16  # with less, it may not start
_MOST_JAVA_YOUNG_MB = 64
_MOST_NODE_SEMI_SPACE_MB = 16  # Node's own default; its young part takes three of these
_NODE_ITSELF_MB = 48

# The name of a heap's size, the flag that sets it, and the complaint when that heap is full.
_HEAPS = (
    ("java_max", "-Xmx{}m", b"java.lang.OutOfMemoryError: Java heap space"),
    ("node_old", "--max-old-space-size={}", b"JavaScript heap out of memory"),
)


def heap_sizes(memory: int) -> dict[str, int]:
    """Return the sizes of each language's heap in MB, for a limit of `memory` bytes.

    The part that garbage fills is kept small.
    """
    limit = max(_LEAST_MB, memory >> 20)
    java_young = min(_MOST_JAVA_YOUNG_MB, limit // 8)
    semi_space = min(_MOST_NODE_SEMI_SPACE_MB, max(1, limit // 32))
    return {
        "java_max": limit,
        "java_initial": 2 * java_young,
        "java_young": java_young,
        "node_old": max(_LEAST_MB, limit - _NODE_ITSELF_MB - 3 * semi_space),
        "node_semi_space": semi_space,
    }


def full_heap(command: list[str], stderr: bytes, memory: int) -> int | None:
    """Return the MB of a heap that we sized if the program filled it, or else None.

    That can happen before we have seen the program hold too much memory.
    """
    sizes = heap_sizes(memory)
    for name, flag, complaint in _HEAPS:
        if flag.format(sizes[name]) in command and complaint in stderr:
            return sizes[name]
    return None
