"""An ortproject file, by the rules of ORT's plug-in and of the analyzer that collects its packages."""

import re
from pathlib import Path
from typing import Self

from packageurl import PackageURL
from pydantic import ConfigDict, model_validator
from pydantic.alias_generators import to_camel

from ..verdict import Verdict
from . import document
from .values import Boolean, Closed, Hash, Id, Linkage, Vcs, four_parts, require_clonable, require_derivable_purl

ID_TYPES = {"cargo": "crate", "cocoapods": "pod", "golang": "go", "maven": "Maven"}


class SourceArtifact(Closed):
    url: str
    # ORT's field may be null but has no default, and its parsers (kaml, kotlinx.serialization) then require the key.
    hash: Hash | None


class Described(Closed):
    model_config = ConfigDict(alias_generator=to_camel)

    description: str | None = None
    homepage_url: str | None = None
    declared_licenses: list[str] = []
    authors: list[str] = []


class Dependency(Described):
    id: Id | None = None
    purl: str | None = None
    vcs: Vcs | None = None
    source_artifact: SourceArtifact | None = None
    labels: dict[str, str] = {}
    scopes: list[str] | None = None
    linkage: Linkage | None = None
    is_modified: Boolean | None = None
    is_metadata_only: Boolean | None = None

    @model_validator(mode="after")
    def is_identified(self) -> Self:
        if self.vcs is not None:
            require_clonable(self.vcs)
        if self.id is not None:
            kind, _namespace, name, version = self.id.split(":")
            if not (kind.strip() and name.strip() and version.strip()):
                raise ValueError(f"the id {self.id!r} lacks a type, a name or a version")
        if self.purl is not None:
            purl = parse_purl(self.purl)
            self.id = self.id or four_parts(id_of(purl))
        elif self.id is not None:
            require_derivable_purl(self.id)
        else:
            raise ValueError("there is no id or purl")
        return self


class ProjectFile(Described):
    project_name: str | None = None
    dependencies: list[Dependency] = []


def parse_purl(text: str) -> PackageURL:
    purl = PackageURL.from_string(text)
    # ORT's Java library is stricter than the Python one in these respects.
    is_no_uri = re.search(r'[\s"<>\\^`{|}]|%(?![0-9a-fA-F]{2})', text)
    has_empty_segment = re.match(r"pkg:/*[^/]+/[^@?#]*//", text)
    if is_no_uri or has_empty_segment or (purl.type == "maven" and not purl.namespace):
        raise ValueError(f"the purl {text!r} is not valid")
    return purl


def id_of(purl: PackageURL) -> str:
    namespace, _, name = "/".join(filter(None, [purl.namespace, purl.name])).rpartition("/")
    return f"{ID_TYPES.get(purl.type, purl.type)}:{namespace}:{name}:{purl.version or ''}"


def judge(path: Path) -> Verdict:
    """Judges a file, or all the files below a folder as one run of the analyzer."""
    projects: list[dict[str, object]] = []
    packages: dict[str | None, Dependency] = {}
    edges: list[dict[str, object]] = []
    for file in sorted(path.rglob("*ortproject.*")) if path.is_dir() else [path]:
        document.require_kaml_reads(file)
        project = ProjectFile.model_validate(document.read(file))
        name = project.project_name if project.project_name and project.project_name.strip() else file.name
        project_id = four_parts(f"OrtProjectFile::{name}:")
        require_derivable_purl(project_id)  # The reporters give each project a purl.
        projects.append({"id": project_id, "declaredLicenses": project.declared_licenses})

        for dependency in project.dependencies:
            if package_of(packages.get(dependency.id, dependency)) != package_of(dependency):
                raise ValueError(f"different packages have the id {dependency.id!r}")
            packages[dependency.id] = dependency
        uses = dict.fromkeys((scope, use.id) for use in project.dependencies for scope in use.scopes or ["unnamed"])
        edges += [
            {
                "project": project_id,
                "scope": scope,
                "from": project_id,
                "to": target,
                "linkage": packages[target].linkage or "DYNAMIC",
            }
            for scope, target in uses
        ]
    return Verdict(True, saw={"projects": projects, "packages": list(map(describe, packages.values())), "edges": edges})


def describe(package: Dependency) -> dict[str, object]:
    described = package.model_dump(by_alias=True, include={"id", "purl", "declared_licenses", "labels", "vcs"})
    return described | {"sourceArtifact": package.source_artifact and package.source_artifact.url}


def package_of(dependency: Dependency) -> dict[str, object]:
    """Returns what the entry says of the package, as against how the project uses it."""
    return dependency.model_dump(exclude={"scopes", "linkage"})
