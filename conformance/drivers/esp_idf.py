"""A lock, loaded by the IDF component manager; or a folder's manifests, loaded by esp-idf-sbom."""

from pathlib import Path

from esp_idf_sbom.libsbom import mft
from idf_component_tools.lock import LockManager

from .verdict import Verdict


def judge(path: Path) -> Verdict:
    return Verdict(True, [], {"packages": described(path) if path.is_dir() else locked(path)})


def locked(path: Path) -> list[dict[str, object]]:
    return [
        {"name": c.name, "version": str(c.version), "dependencies": [d.name for d in c.dependencies or []]}
        for c in LockManager(str(path)).load().dependencies
    ]


def described(folder: Path) -> list[dict[str, object]]:
    return [
        {"cpes": m.get("cpe", []), "excluded": [entry["cve"] for entry in m.get("cve-exclude-list", [])]}
        for m in mft.get_manifests([str(folder)])
    ]
