"""A real `normcalc serve` on a free loopback port."""

import re
import subprocess
import sys
from contextlib import contextmanager


@contextmanager
def served(*options):
    command = [sys.executable, "-m", "normcalc", "serve", "--port", "0", *map(str, options)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield re.search(r"http://\S+(?=/ )", process.stdout.readline())[0]
        finally:
            process.terminate()
