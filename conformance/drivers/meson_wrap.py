"""A wrap file, loaded by Meson. Nothing is fetched."""

from pathlib import Path

from mesonbuild.wrap.wrap import PackageDefinition

from .verdict import Verdict


def judge(path: Path) -> Verdict:
    wrap = PackageDefinition.from_wrap_file(str(path))
    # Meson counts a wrap's own name among those that it provides.
    provides = sorted(set(wrap.provided_deps) - {wrap.name.lower()})
    return Verdict(True, [], {"name": wrap.name, "values": wrap.values, "provides": provides})
