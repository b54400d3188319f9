"""A Sysand project folder, loaded, validated and built into an archive by sysand. No step resolves a usage."""

import re
import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import sysand

from .verdict import Verdict

# Loading takes nearly any text. `sources` validates the version, IRIs and constraints; `build` the licence and files.
COMMANDS = (["sources", "--no-deps"], ["build", "--allow-path-usage", "../project.kpar"])

# A warning or an error, among the progress lines of a command.
MESSAGE = re.compile(r"(?:warning|error): .*?(?=\n\n|\n\s*(?:warning|error|note):|\n\s+Building|\Z)", re.DOTALL)


def judge(path: Path) -> Verdict:
    folder = path if path.is_dir() else path.parent
    info, meta = sysand.info_path(folder)
    with TemporaryDirectory() as scratch:
        # In a copy, no workspace around the project takes part, and nothing is written beside it.
        copy = shutil.copytree(folder, Path(scratch, "project"))
        runs = [run(command, copy) for command in COMMANDS]
    messages = [" ".join(message.split()) for done in runs for message in MESSAGE.findall(done.stderr)]
    return Verdict(all(done.returncode == 0 for done in runs), messages, {**info, "index": meta["index"]})


def run(command: list[str], folder: Path) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        [sys.executable, "-m", "sysand", "--no-config", *command],
        cwd=folder,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        check=False,
    )
