"""A west manifest, resolved by west. Nothing is fetched."""

import shutil
from pathlib import Path
from tempfile import TemporaryDirectory

from west.manifest import ImportFlag, Manifest

from .verdict import Verdict


def judge(path: Path) -> Verdict:
    workspace = path.parent.parent
    if (workspace / ".west").is_dir():
        return verdict(Manifest.from_topdir(workspace))
    with TemporaryDirectory() as scratch:
        repository = shutil.copytree(path.parent, Path(scratch, "manifest-repository"))
        # Zephyr imports this folder, which a copy of its manifest lacks.
        (repository / "submanifests").mkdir(exist_ok=True)
        Path(scratch, ".west").mkdir()
        Path(scratch, ".west/config").write_text(f"[manifest]\npath = {repository.name}\nfile = {path.name}\n")
        return verdict(Manifest.from_topdir(scratch, import_flags=ImportFlag.IGNORE_PROJECTS))


def verdict(manifest: Manifest) -> Verdict:
    projects = [
        {"name": p.name, "url": p.url, "revision": p.revision, "path": p.path, "active": manifest.is_active(p)}
        for p in manifest.projects[1:]  # the first is the manifest's own repository
    ]
    return Verdict(True, [], {"projects": projects})
