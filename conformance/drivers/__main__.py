"""Runs the driver named by the argument: reads one path a line, and prints one JSON verdict a line."""

import importlib
import json
import sys
from collections.abc import Callable
from contextlib import redirect_stdout
from dataclasses import asdict
from pathlib import Path

from .verdict import Verdict


def main(driver: str) -> None:
    # Outside the guard below: a tool that is missing must end the run, not reject a file.
    judge: Callable[[Path], Verdict] = importlib.import_module(f".{driver}", __package__).judge
    for line in sys.stdin:
        try:
            with redirect_stdout(sys.stderr):
                verdict = judge(Path(line.removesuffix("\n")))
        except Exception as error:  # Most of these tools refuse a file by raising.
            verdict = Verdict(False, [f"{type(error).__name__}: {error}"])
        print(json.dumps(asdict(verdict)))


main(sys.argv[1])
