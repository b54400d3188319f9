"""An analyzer result: what ORT checks on loading, then what it checks on first use.

Curations and includes are not applied, and declared licences are not mapped to SPDX.
"""

import re
from collections import Counter
from pathlib import Path

from ..verdict import Verdict
from . import document, repository
from .dependencies import IndexedGraph, Link, links_by_scope
from .model import AnalyzerResult, Component, OrtResult, Package, Project

# Scopes holds the links of each scope, by the id of its project and its name.
Scopes = dict[tuple[str, str], set[Link]]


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

    graphs = [IndexedGraph(graph) for graph in analysis.dependency_graphs.values()]
    scopes = {
        (project.id, name): links
        for project in analysis.projects
        for name, links in links_by_scope(project, graphs).items()
    }
    used = {link.target for links in scopes.values() for link in links if link.linkage.startswith("PROJECT_")}
    if analysis.projects and all(project.id in used for project in analysis.projects):
        faults.append("every project is in a scope of one, so the SPDX reporter finds nothing to describe")
    return Verdict(not faults, faults, describe(result, analysis, scopes))


def is_on_excluded_path(result: OrtResult, project: Project) -> bool:
    wildcards = {"**/": "(.*/)?", "**": ".*", "*": "[^/]*", "?": "[^/]"}
    for exclude in result.repository.config.excludes.paths:
        tokens = re.findall(r"\*\*/|\*\*|.", exclude.pattern.removeprefix("./"))
        if re.fullmatch("".join(wildcards.get(t, re.escape(t)) for t in tokens), project.definition_file_path):
            return True
    return False


def describe(result: OrtResult, analysis: AnalyzerResult, scopes: Scopes) -> dict[str, object]:
    excludes = [re.compile(exclude.pattern) for exclude in result.repository.config.excludes.scopes]
    included_projects = {project.id for project in analysis.projects if not is_on_excluded_path(result, project)}
    edges: list[dict[str, str]] = []
    included = set(included_projects)
    for (project_id, scope), links in scopes.items():
        edges += [
            {"project": project_id, "scope": scope, "from": source, "to": target, "linkage": linkage}
            for source, target, linkage in sorted(links)
        ]
        if project_id in included_projects and not any(exclude.fullmatch(scope) for exclude in excludes):
            included.update(link.target for link in links)
    return {
        "projects": [describe_component(project, project.id not in included) for project in analysis.projects],
        "packages": [describe_package(package, package.id not in included) for package in analysis.packages],
        "edges": edges,
        "labels": result.labels,
        "vulnerabilities": {
            package: [vulnerability.id for found in results for vulnerability in found.vulnerabilities]
            for package, results in (result.advisor.results if result.advisor else {}).items()
        },
    }


def describe_component(component: Component, excluded: bool) -> dict[str, object]:
    processed = component.declared_licenses_processed
    return {
        "id": component.id,
        "declaredLicenses": component.declared_licenses,
        "processedLicense": processed and (processed.spdx_expression or ""),
        "unmappedLicenses": processed and processed.unmapped,
        "excluded": excluded,
    }


def describe_package(package: Package, excluded: bool) -> dict[str, object]:
    return describe_component(package, excluded) | {
        "purl": package.purl,
        "concludedLicense": package.concluded_license,
        "labels": package.labels,
        "vcs": (package.vcs_processed or package.vcs).model_dump(),
        "sourceArtifact": package.source_artifact.url,
    }
