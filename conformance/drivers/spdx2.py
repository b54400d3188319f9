"""SPDX 2.2 and 2.3, parsed and fully validated by spdx-tools."""

from collections.abc import Iterator
from pathlib import Path

from spdx_tools.spdx.model.actor import Actor
from spdx_tools.spdx.model.document import Document
from spdx_tools.spdx.model.package import Package
from spdx_tools.spdx.model.relationship import RelationshipType
from spdx_tools.spdx.parser.error import SPDXParsingError
from spdx_tools.spdx.parser.parse_anything import parse_file
from spdx_tools.spdx.validation.document_validator import validate_full_spdx_document

from .verdict import Verdict


def judge(path: Path) -> Verdict:
    try:
        document = parse_file(str(path))
    except SPDXParsingError as error:
        return Verdict(False, error.get_messages())
    faults = [
        f"{fault.context.spdx_id or fault.context.parent_id or 'document'}: {fault.validation_message}"
        for fault in validate_full_spdx_document(document)
    ]
    return Verdict(not faults, faults, describe(document))


def describe(document: Document) -> dict[str, object]:
    roots, edges = [], []
    for relationship in document.relationships:
        source, target = relationship.spdx_element_id, str(relationship.related_spdx_element_id)
        if source == document.creation_info.spdx_id and relationship.relationship_type is RelationshipType.DESCRIBES:
            roots.append(target)
        else:
            edges.append({"from": source, "to": target, "kind": relationship.relationship_type.name})
    return {
        "specVersion": document.creation_info.spdx_version.removeprefix("SPDX-"),
        "roots": roots,
        "components": [component(package) for package in document.packages],
        "files": [{"ref": file.spdx_id, "name": file.name} for file in document.files],
        "edges": edges,
        "facts": [{"about": about, "says": says} for about, says in facts(document)],
        "licenseRefs": [
            {"id": defined.license_id, "name": str(defined.license_name), "comment": defined.comment}
            for defined in document.extracted_licensing_info
        ],
    }


def facts(document: Document) -> Iterator[tuple[str, str]]:
    """Yields the id of an element, or "" for the document, and a sentence about it."""
    info = document.creation_info
    for external in info.external_document_refs:
        yield "", f"links to {external.document_uri}"
    for line in (info.creator_comment or "").splitlines():
        yield "", f"remarks {line}"
    for note in document.annotations:
        subject = "" if note.spdx_id == info.spdx_id else note.spdx_id
        yield subject, f"has the {note.annotation_type.name} annotation {note.annotation_comment}"
    for snippet in document.snippets:
        yield snippet.file_spdx_id, f"has a snippet at bytes {snippet.byte_range[0]}-{snippet.byte_range[1]}"
    for file in document.files:
        for line in (file.comment or "").splitlines():
            yield file.spdx_id, f"remarks {line}"
    for package in document.packages:
        for says in package_facts(package):
            yield package.spdx_id, says


def package_facts(package: Package) -> Iterator[str]:
    if isinstance(package.originator, Actor):
        yield f"originates from {whole_name(package.originator)}"
    if isinstance(package.supplier, Actor):
        yield f"is supplied by {whole_name(package.supplier)}"
    for ref in package.external_references:
        yield f"refers to {ref.locator}"
        if ref.category.name == "SECURITY" and ref.comment:
            yield f"has a security reference for {ref.comment}"
    for line in (package.comment or "").splitlines():
        yield f"remarks {line}"


def whole_name(actor: Actor) -> str:
    """spdx-tools takes any last brackets for an address, as in "Acme (Europe)"."""
    return f"{actor.name} ({actor.email})" if actor.email and "@" not in actor.email else actor.name


def component(package: Package) -> dict[str, object]:
    return {
        "ref": package.spdx_id,
        "name": package.name,
        "version": package.version,
        "purl": next((ref.locator for ref in package.external_references if ref.reference_type == "purl"), None),
        "licenses": [] if package.license_declared is None else [str(package.license_declared)],
        "concluded": None if package.license_concluded is None else str(package.license_concluded),
    }
