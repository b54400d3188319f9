"""An analyzer result: what ORT checks on loading, then what it checks on first use.

Curations and path excludes are not applied, and declared licences are not mapped to SPDX.
"""

import re
from collections import Counter
from pathlib import Path

from ..verdict import Verdict
from . import document, repository
from .dependencies import IndexedGraph, links_by_scope
from .model import AnalyzerResult, Component, OrtResult, Package


def judge(path: Path) -> Verdict:
    result = OrtResult.model_validate(document.read(path))
    analysis = result.analyzer.result if result.analyzer else AnalyzerResult(projects=[], packages=[])
    faults = [
        f"the project {project.id!r} belongs to no repository of the result"
        for project in analysis.projects
        if not repository.contains(result.repository, project)
    ]
    # ORT's reader would keep the last in silence, but its analyzer refuses to write such a file.
    counts = Counter(component.id for component in [*analysis.projects, *analysis.packages])
    faults += [f"the id {identifier!r} is used {count} times" for identifier, count in counts.items() if count > 1]
    return Verdict(not faults, faults, describe(result, analysis))


def describe(result: OrtResult, analysis: AnalyzerResult) -> dict[str, object]:
    graphs = [IndexedGraph(graph) for graph in analysis.dependency_graphs.values()]
    excludes = [re.compile(exclude.pattern) for exclude in result.repository.config.excludes.scopes]
    edges: list[dict[str, str]] = []
    included: set[str] = set()
    for project in analysis.projects:
        for scope, links in links_by_scope(project, graphs).items():
            edges += [
                {"project": project.id, "scope": scope, "from": source, "to": target, "linkage": linkage}
                for source, target, linkage in sorted(links)
            ]
            if not any(exclude.fullmatch(scope) for exclude in excludes):
                included.update(link.target for link in links)
    return {
        "projects": [describe_component(project) for project in analysis.projects],
        "packages": [describe_package(package, package.id not in included) for package in analysis.packages],
        "edges": edges,
        "labels": result.labels,
    }


def describe_component(component: Component) -> dict[str, object]:
    processed = component.declared_licenses_processed
    return {
        "id": component.id,
        "declaredLicenses": component.declared_licenses,
        "processedLicense": processed and (processed.spdx_expression or ""),
        "unmappedLicenses": processed and processed.unmapped,
    }


def describe_package(package: Package, excluded: bool) -> dict[str, object]:
    return describe_component(package) | {
        "purl": package.purl,
        "concludedLicense": package.concluded_license,
        "labels": package.labels,
        "excluded": excluded,
    }
