"""SPDX 3.0.1, checked by spdx3-validate against the JSON schema and the SHACL model.

The tool would download those two and the JSON-LD context. Here they come from a jar of the SPDX project.
"""

import json
import os
import zipfile
from pathlib import Path

from rdflib import RDF, Graph, Namespace
from rdflib.term import Node
from spdx3_validate.core import check_graph, schema_validator
from spdx3_validate.spdx_versions import SPDX_VERSIONS

from .verdict import Verdict

RESOURCES = zipfile.Path(Path(os.environ["JUDGES"], "jars", "spdx-v3jsonld-store.jar"), "resources/")
SCHEMA = schema_validator(json.loads((RESOURCES / "schema-v3.0.1.json").read_bytes()))
CONTEXT = json.loads((RESOURCES / "spdx-context-v3.0.1.jsonld").read_bytes())
MODEL = Graph().parse(data=(RESOURCES / "spdx-model-v3.0.1.jsonld").read_bytes(), format="json-ld")

VERSION = next(version for version in SPDX_VERSIONS if version.pretty == "3.0.1")
CORE = Namespace(VERSION.rdf_base + "Core/")
SOFTWARE = Namespace(VERSION.rdf_base + "Software/")
LICENSING = Namespace(VERSION.rdf_base + "SimpleLicensing/")


def judge(path: Path) -> Verdict:
    document = json.loads(path.read_bytes())
    # The schema's own messages quote the whole failing object, and every type that it might have had.
    faults = [f"{fault.json_path}: fails the JSON schema's {fault.validator}" for fault in SCHEMA.iter_errors(document)]
    if faults:
        return Verdict(False, faults)
    graph = Graph().parse(data=json.dumps(document | CONTEXT), format="json-ld")
    faults = check_graph(graph, MODEL, VERSION, error_external=True)
    return Verdict(not faults, faults, describe(graph))


def describe(graph: Graph) -> dict[str, object]:
    packages = set(graph.subjects(RDF.type, SOFTWARE.Package))
    edges = sorted(
        (str(source), str(kind).rpartition("/")[2], str(target))
        for relationship, kind in graph.subject_objects(CORE.relationshipType)
        for source in graph.objects(relationship, CORE["from"])
        for target in graph.objects(relationship, CORE.to)
        if not str(kind).endswith(("/hasDeclaredLicense", "/hasConcludedLicense"))
    )
    return {
        "specVersion": VERSION.pretty,
        "roots": sorted(map(str, packages.intersection(graph.objects(None, CORE.rootElement)))),
        "components": [component(graph, package) for package in sorted(packages, key=str)],
        "edges": [{"from": source, "to": target, "kind": kind} for source, kind, target in edges],
    }


def component(graph: Graph, package: Node) -> dict[str, object]:
    return {
        "ref": package,
        "name": graph.value(package, CORE.name),
        "version": graph.value(package, SOFTWARE.packageVersion),
        "purl": graph.value(package, SOFTWARE.packageUrl),
        "licenses": licenses(graph, package, "hasDeclaredLicense"),
        "concluded": " AND ".join(licenses(graph, package, "hasConcludedLicense")),
    }


def licenses(graph: Graph, package: Node, kind: str) -> list[str]:
    """Returns each related licence's expression, or its IRI if it has none."""
    return sorted(
        str(graph.value(target, LICENSING.licenseExpression) or target)
        for relationship in graph.subjects(CORE["from"], package)
        if (relationship, CORE.relationshipType, CORE[f"RelationshipType/{kind}"]) in graph
        for target in graph.objects(relationship, CORE.to)
    )
