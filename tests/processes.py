"""The `grader` command as real processes."""

import os
import re
import resource
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.quick import skip_if_quick

PATIENCE = 120  # seconds; only a failing test waits this long
# A prelude for a server on a recorded database, whose learning platform does not exist, and
# whose draft would be handed in while its rows are compared.
NO_DELIVERY = """
from grader.course.attempts import timed
from grader.lti import delivery
timed.hand_in = lambda db, *whose: None
delivery.run = lambda db, stop: stop.wait()
"""


def wait_until(condition):
    """The first true value of `condition()`."""
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, "the condition never came true"
        time.sleep(0.01)
    return value


class Grader:
    """One command, in a process group of its own. `prelude` is Python that it runs first."""

    def __init__(self, settings, *arguments, prelude="", **variables):
        skip_if_quick("`grader` process")
        environment = {
            **os.environ,
            "GRADER_HOME": str(settings.home),
            "GRADER_DATABASE_URL": settings.database_url or "",
            **{f"GRADER_{name.upper()}": str(value) for name, value in variables.items()},
        }
        program = f"{prelude}\nfrom grader.cli import main\nmain(prog_name='grader')"
        self._folder = TemporaryDirectory()
        self._output, self._log = (Path(self._folder.name) / name for name in ("out", "log"))
        with self._output.open("w") as output, self._log.open("w") as log:
            self.process = subprocess.Popen(
                [sys.executable, "-c", program, *map(str, arguments)],
                env=environment,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=log,
                start_new_session=True,
            )

    @property
    def output(self):
        return self._output.read_text()

    @property
    def log(self):
        return self._log.read_text()

    @property
    def url(self):
        """A server's own address, once it has its port."""

        def announced():
            assert self.process.poll() is None, self.log
            return re.search(r"http://127\.0\.0\.1:\d+", self.output)

        return wait_until(announced)[0]

    def wait(self):
        return self.process.wait(PATIENCE)

    def signal_all(self, number):
        with suppress(ProcessLookupError):
            os.killpg(self.process.pid, number)

    def kill(self):
        """`kill -9` of the command and every worker."""
        self.signal_all(signal.SIGKILL)
        self.wait()

    def close(self):
        self.kill()
        self._folder.cleanup()


def cap_resources():
    """For the rest of this process and its children: 500 MB of data and 20 s of processor time."""
    os.environ["OPENBLAS_NUM_THREADS"] = "1"  # each thread would reserve its own buffer
    resource.setrlimit(resource.RLIMIT_DATA, (500_000_000, 500_000_000))
    resource.setrlimit(resource.RLIMIT_CPU, (20, 20))


def run_command(*arguments):
    """The exit code of `grader` in this process, and what it said."""
    from click.testing import CliRunner

    from grader.cli import main

    result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
    return result.exit_code, " ".join(result.output.split())
