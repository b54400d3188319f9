"""SPDX 3.0.1, checked by spdx3-validate against the JSON schema and the SHACL model.

The tool would download those two and the JSON-LD context. Here they come from a jar of the SPDX project.
Two steps take seconds for the smallest file, and are done another way with the same outcome: see SCHEMA and AXIOMS.
"""

import json
import os
import zipfile
from collections.abc import Iterator
from pathlib import Path
from unittest.mock import patch

import jsonschema_rs
from pyshacl.graph_abstraction import DataGraph
from pyshacl.rdfutil.inoculate import inoculate
from pyshacl.validator import Validator
from rdflib import RDF, RDFS, Graph, Namespace
from rdflib.term import Node
from spdx3_validate.core import check_graph
from spdx3_validate.spdx_versions import SPDX_VERSIONS

from .verdict import Verdict

RESOURCES = zipfile.Path(Path(os.environ["JUDGES"], "jars", "spdx-v3jsonld-store.jar"), "resources/")
# The tool's own validator, in pure Python, takes a third of a second for each element.
SCHEMA = jsonschema_rs.validator_for(json.loads((RESOURCES / "schema-v3.0.1.json").read_bytes()))
CONTEXT = json.loads((RESOURCES / "spdx-context-v3.0.1.jsonld").read_bytes())
MODEL = Graph().parse(data=(RESOURCES / "spdx-model-v3.0.1.jsonld").read_bytes(), format="json-ld")
# What pySHACL copies from the model into every document's graph. It does not depend on the document.
AXIOMS = Graph()
inoculate(DataGraph.from_rdflib(AXIOMS), MODEL)

VERSION = next(version for version in SPDX_VERSIONS if version.pretty == "3.0.1")
CORE = Namespace(VERSION.rdf_base + "Core/")
SOFTWARE = Namespace(VERSION.rdf_base + "Software/")
LICENSING = Namespace(VERSION.rdf_base + "SimpleLicensing/")
EXPANDED = Namespace(VERSION.rdf_base + "ExpandedLicensing/")
SECURITY = Namespace(VERSION.rdf_base + "Security/")
PACKAGE_TYPES = set(MODEL.transitive_subjects(RDFS.subClassOf, SOFTWARE.Package))


def check_shapes(graph: Graph) -> list[str]:
    """Runs check_graph on the document and AXIOMS, which it would otherwise copy together anew."""
    added = [triple for triple in graph if triple not in AXIOMS]
    try:
        for triple in added:
            AXIOMS.add(triple)
        with patch.object(Validator, "mix_in_ontology", return_value=DataGraph.from_rdflib(AXIOMS)):
            return check_graph(graph, MODEL, VERSION, error_external=True)
    finally:
        for triple in added:
            AXIOMS.remove(triple)


def judge(path: Path) -> Verdict:
    document = json.loads(path.read_bytes())
    # The schema's own messages quote the whole failing object, and every type that it might have had.
    faults = [f"{fault.instance_path}: fails the JSON schema" for fault in SCHEMA.iter_errors(document)]
    if faults:
        return Verdict(False, faults)
    graph = Graph().parse(data=json.dumps(document | CONTEXT), format="json-ld")
    faults = check_shapes(graph)
    return Verdict(not faults, faults, describe(graph))


def describe(graph: Graph) -> dict[str, object]:
    packages = {package for kind in PACKAGE_TYPES for package in graph.subjects(RDF.type, kind)}
    files = set(graph.subjects(RDF.type, SOFTWARE.File))
    edges = sorted(
        (str(source), str(kind).rpartition("/")[2], str(target))
        for relationship, kind in graph.subject_objects(CORE.relationshipType)
        for source in graph.objects(relationship, CORE["from"])
        for target in graph.objects(relationship, CORE.to)
        if not str(kind).endswith(("/hasDeclaredLicense", "/hasConcludedLicense"))
    )
    return {
        "specVersion": VERSION.pretty,
        "roots": sorted(map(str, (packages | files).intersection(graph.objects(None, CORE.rootElement)))),
        "components": [component(graph, package) for package in sorted(packages, key=str)],
        "files": [{"ref": file, "name": graph.value(file, CORE.name)} for file in sorted(files, key=str)],
        "edges": [{"from": source, "to": target, "kind": kind} for source, kind, target in edges],
        "facts": [{"about": about, "says": says, "of": of} for about, says, of in sorted(facts(graph))],
    }


Fact = tuple[str, str, str]
VEX_TYPES = ("affects", "doesNotAffect", "fixedIn", "underInvestigationFor")


def word(term: Node | None) -> str:
    """Returns the last part of a vocabulary's IRI."""
    return str(term or "").rpartition("/")[2]


def facts(graph: Graph) -> set[Fact]:
    """Returns what judge.Fact holds. The document and its SBOM are both called ""."""
    documents = {str(node) for kind in (CORE.SpdxDocument, SOFTWARE.Sbom) for node in graph.subjects(RDF.type, kind)}
    found = (*document_facts(graph), *element_facts(graph), *relationship_facts(graph))
    return {("" if about in documents else about, says, of) for about, says, of in found}


def document_facts(graph: Graph) -> Iterator[Fact]:
    for document in graph.subjects(RDF.type, CORE.SpdxDocument):
        for licence in graph.objects(document, CORE.dataLicense):
            yield "", f"is under {expression(graph, licence)}", ""
        for imported in graph.objects(document, CORE["import"] / CORE.externalSpdxId):
            yield "", f"imports from {str(imported).partition('#')[0]}", ""
        for checksum in graph.objects(document, CORE.creationInfo / CORE.createdUsing / CORE.verifiedUsing):
            yield "", f"was made by a tool with the hash {graph.value(checksum, CORE.hashValue)}", ""
    for vulnerability in graph.subjects(RDF.type, SECURITY.Vulnerability):
        yield "", f"knows {public_name(graph, vulnerability)}", ""


def element_facts(graph: Graph) -> Iterator[Fact]:
    for annotation, subject in graph.subject_objects(CORE.subject):
        kind = word(graph.value(annotation, CORE.annotationType))
        yield str(subject), f"has the {kind} annotation {graph.value(annotation, CORE.statement) or ''}", ""
    for snippet, file in graph.subject_objects(SOFTWARE.snippetFromFile):
        for span in graph.objects(snippet, SOFTWARE.byteRange):
            start, end = graph.value(span, CORE.beginIntegerRange), graph.value(span, CORE.endIntegerRange)
            yield str(file), f"has a snippet at bytes {start}-{end}", ""
    for element, name in graph.subject_objects(CORE.originatedBy / CORE.name):
        yield str(element), f"originates from {name}", ""
    for element, entry in graph.subject_objects(CORE.externalIdentifier):
        if word(graph.value(entry, CORE.externalIdentifierType)) in ("cpe22", "cpe23", "swid", "packageUrl"):
            yield str(element), f"is identified by {graph.value(entry, CORE.identifier)}", ""


def relationship_facts(graph: Graph) -> Iterator[Fact]:
    for relationship, term in graph.subject_objects(CORE.relationshipType):
        kind, source = word(term), graph.value(relationship, CORE["from"])
        for target in graph.objects(relationship, CORE.to):
            if kind in VEX_TYPES:
                yield str(target), f"is the target of {kind} from {public_name(graph, source)}", ""
            elif kind == "hasAssociatedVulnerability":
                yield str(source), f"is associated with {public_name(graph, target)}", ""
            elif kind == "descendantOf":
                yield str(source), f"descends from {graph.value(target, CORE.name)}", ""
            elif vector := graph.value(relationship, SECURITY.vectorString):
                score = float(str(graph.value(relationship, SECURITY.score)))
                yield "", f"rates {public_name(graph, source)} {score:g} by {vector}", ""
            else:
                yield str(source), f"{kind} {word(graph.value(relationship, CORE.scope))}".strip(), str(target)


def public_name(graph: Graph, vulnerability: Node | None) -> str:
    """Returns a vulnerability's name if that is also its identifier or it has none: scanners match those."""
    names = sorted(map(str, graph.objects(vulnerability, CORE.externalIdentifier / CORE.identifier)))
    name = str(graph.value(vulnerability, CORE.name) or "")
    return name if name in names else next(iter(names), name)


def component(graph: Graph, package: Node) -> dict[str, object]:
    concluded = licenses(graph, package, "hasConcludedLicense")
    return {
        "ref": package,
        "name": graph.value(package, CORE.name),
        "version": graph.value(package, SOFTWARE.packageVersion),
        "purl": graph.value(package, SOFTWARE.packageUrl) or identifier(graph, package, "packageUrl"),
        "licenses": licenses(graph, package, "hasDeclaredLicense"),
        "concluded": " AND ".join(f"({text})" for text in concluded) if len(concluded) > 1 else "".join(concluded),
    }


def identifier(graph: Graph, package: Node, kind: str) -> Node | None:
    for entry in graph.objects(package, CORE.externalIdentifier):
        if (entry, CORE.externalIdentifierType, CORE[f"ExternalIdentifierType/{kind}"]) in graph:
            return graph.value(entry, CORE.identifier)
    return None


def licenses(graph: Graph, package: Node, kind: str) -> list[str]:
    return sorted(
        expression(graph, target)
        for relationship in graph.subjects(CORE["from"], package)
        if (relationship, CORE.relationshipType, CORE[f"RelationshipType/{kind}"]) in graph
        for target in graph.objects(relationship, CORE.to)
    )


def expression(graph: Graph, node: Node | None) -> str:
    """Returns a licence element as an SPDX expression, in which all custom licences are one."""
    if text := graph.value(node, LICENSING.licenseExpression):
        return str(text)
    if members := sorted(expression(graph, member) for member in graph.objects(node, EXPANDED.member)):
        operator = " OR " if (node, RDF.type, EXPANDED.DisjunctiveLicenseSet) in graph else " AND "
        return f"({operator.join(members)})"
    if addition := graph.value(node, EXPANDED.subjectAddition):
        subject = graph.value(node, EXPANDED.subjectExtendableLicense)
        return f"{expression(graph, subject)} WITH {expression(graph, addition)}"
    if subject := graph.value(node, EXPANDED.subjectLicense):
        return expression(graph, subject) + "+"
    iri = str(node)
    if iri.endswith(("NoAssertionLicense", "NoAssertionElement", "NoAssertion")):
        return "NOASSERTION"
    if iri.endswith(("NoneLicense", "NoneElement", "None")):
        return "NONE"
    return iri.partition("://spdx.org/licenses/")[2] or "LicenseRef-custom"
