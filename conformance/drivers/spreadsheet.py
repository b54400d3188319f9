"""A workbook's cells, as openpyxl reads them; or Buildroot's manifest, as cyclonedx-buildroot does."""

from pathlib import Path

from cyclonedx.model.bom import Bom
from cyclonedx.model.component import Component
from cyclonedx_buildroot._internal.cli import create_buildroot_sbom
from openpyxl import load_workbook

from .verdict import Verdict


def judge(path: Path) -> Verdict:
    return Verdict(True, [], {"rows": workbook(path) if path.suffix == ".xlsx" else buildroot(path)})


def workbook(path: Path) -> list[list[str]]:
    rows = (row for sheet in load_workbook(path, data_only=True) for row in sheet.iter_rows(values_only=True))
    return [["" if cell is None else str(cell).strip() for cell in row] for row in rows]


def buildroot(path: Path) -> list[list[str]]:
    bom = Bom()
    bom.metadata.component = Component(name="product")
    components = create_buildroot_sbom(str(path), "unknown", bom).components
    return [[c.name, c.version, c.purl.qualifiers["download_url"]] for c in components]
