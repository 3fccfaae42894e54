"""Starting Python without waiting for its imports: a ready interpreter forks."""

import multiprocessing
import os
import sys
from contextlib import suppress

_context = multiprocessing.get_context("forkserver")
_context.set_forkserver_preload(["tests.support.preloaded"])


class Fork:
    """`python -c PROGRAM WORDS…`, with the main methods of a `Popen`. It appends to two files."""

    def __init__(self, program, *words, env, cwd, stdout, stderr):
        arguments = program, [*map(str, words)], env, cwd, stdout, stderr
        self._process = _context.Process(target=_run, args=arguments)
        self._process.start()
        self.pid = self._process.pid

    def poll(self):
        return self._process.exitcode

    def send_signal(self, request):
        if self.poll() is None:
            with suppress(ProcessLookupError):
                os.kill(self.pid, request)

    def wait(self, timeout):
        self._process.join(timeout)
        if self.poll() is None:
            self._process.kill()
            raise TimeoutError(f"still running after {timeout} s")
        return self.poll()


def _run(program, words, env, cwd, stdout, stderr):
    multiprocessing.set_start_method(None, force=True)  # It comes set to "forkserver".
    os.environ.clear()
    os.environ.update(env)
    os.chdir(cwd)
    for number, path in enumerate((stdout, stderr), 1):
        with path.open("ab") as file:
            os.dup2(file.fileno(), number)
    sys.argv = ["-c", *words]
    exec(program, {"__name__": "__main__"})
