"""Compile every module that has a .pxd beside it; pyproject.toml holds the rest.

RESTOCK_CHECKED=1 builds the same kernels with bounds checks on.
"""

import os
from pathlib import Path

from Cython.Build import cythonize
from setuptools import Extension, setup

checked = os.environ.get("RESTOCK_CHECKED") == "1"
build = Path("build", "checked" if checked else "unchecked")

kernels = cythonize(
    [
        Extension(
            ".".join(types.with_suffix("").parts),
            [types.with_suffix(".py").as_posix()],
            # Some Pythons are built at -O2, where GCC leaves loops unvectorised.
            extra_compile_args=[] if os.name == "nt" else ["-O3", "-g0"],
        )
        for types in sorted(Path("restock").rglob("*.pxd"))
    ],
    build_dir=str(build),
    compiler_directives={
        "language_level": 3,
        "annotation_typing": False,
        "boundscheck": checked,
        "initializedcheck": checked,
        "wraparound": False,
        "unraisable_tracebacks": False,  # sys.unraisablehook reports them already
    },
)
for kernel in kernels:
    kernel.optional = True  # without a C compiler, the same files run interpreted

setup(
    ext_modules=kernels,
    options={"build": {"build_base": str(build)}, "build_ext": {"parallel": os.cpu_count()}},
)
