"""A temporary folder that is removed even if the checker is killed."""

import os
import shutil
import subprocess
import tempfile
from contextlib import suppress
from pathlib import Path


class Workspace:
    """A temporary folder, with a process that removes it if we can't.

    A shell waits on a pipe, and removes the folder once nobody holds `keep_alive`, the other end.

    The system closes a killed process's descriptors, so that needs no help from the process.
    """

    def __init__(self) -> None:
        self.path = Path(tempfile.mkdtemp(prefix="restock-"))
        waited_on, self.keep_alive = os.pipe()
        self._cleaner: subprocess.Popen[bytes] | None = None
        with suppress(OSError):  # with no shell, only `close` removes it
            self._cleaner = subprocess.Popen(
                ["/bin/sh", "-c", 'read nothing; command -p rm -rf "$0"', self.path],
                stdin=waited_on,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                start_new_session=True,
            )
        os.close(waited_on)

    def close(self) -> None:
        shutil.rmtree(self.path, ignore_errors=True)
        if self._cleaner:
            self._cleaner.kill()
            self._cleaner.wait()
        os.close(self.keep_alive)
