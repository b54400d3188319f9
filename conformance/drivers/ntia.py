"""The NTIA minimum elements of an SPDX 2 or 3 document, checked by ntia-conformance-checker."""

import json
from pathlib import Path

from ntia_conformance_checker.ntia_checker import NTIAChecker

from .verdict import Verdict


def judge(path: Path) -> Verdict:
    is_spdx3 = path.suffix in (".json", ".jsonld") and "@context" in json.loads(path.read_bytes())
    checker = NTIAChecker(str(path), sbom_spec="spdx3" if is_spdx3 else "spdx2")
    if checker.parsing_errors:
        return Verdict(False, checker.parsing_errors)
    messages = [fault.validation_message for fault in checker.validation_messages]
    messages += [f"{question} No" for question, provided in checker.table_elements if not provided]
    saw: dict[str, object] = {
        "hasAuthor": checker.doc_author,
        "hasTimestamp": checker.doc_timestamp,
        "hasDependencies": checker.dependency_relationships,
        "withoutName": ids(checker.components_without_names),
        "withoutVersion": ids(checker.components_without_versions),
        "withoutIdentifier": ids(checker.components_without_identifiers),
        "withoutSupplier": ids(checker.components_without_suppliers),
        "unreachable": sorted(checker.floating_component_ids),
    }
    return Verdict(checker.compliant, messages, saw)


def ids(components: list[tuple[str, str]]) -> list[str]:
    return sorted(spdx_id for _name, spdx_id in components)
