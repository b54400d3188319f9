"""A cgmanifest.json, held to SchemaStore's schema, with the purls that packageurl-python makes of it.

The real reader is not public. It ignores the case of keys, so they are first put into the schema's spelling.
"""

import json
import os
import re
from pathlib import Path
from typing import Any

from jsonschema import Draft4Validator
from packageurl import PackageURL

from .verdict import Verdict

SCHEMA = Path(os.environ["SCHEMA"]).read_text()
SPELLINGS = {word.lower(): word for word in re.findall(r'"([a-z][\w-]*)":', SCHEMA)}
PURL_TYPES = {"npm": "npm", "cargo": "cargo", "nuget": "nuget", "pip": "pypi", "rubygems": "gem", "maven": "maven"}


def judge(path: Path) -> Verdict:
    top = respelt(json.loads(path.read_text(encoding="utf-8-sig")))
    faults = [error.message[:200] for error in Draft4Validator(json.loads(SCHEMA)).iter_errors({"version": 1, **top})]
    purls = [purl(registration["component"]) for registration in top["registrations"]]
    return Verdict(not faults, faults, {"purls": [text for text in purls if text]})


def respelt(value: Any) -> Any:  # noqa: ANN401
    if isinstance(value, list):
        return [respelt(item) for item in value]
    if isinstance(value, dict):
        return {SPELLINGS.get(key.lower(), key): respelt(item) for key, item in value.items()}
    return value


def purl(component: dict[str, Any]) -> str:
    kind = component["type"].lower()
    details = component[kind]
    if kind == "git":
        found = re.fullmatch(r"https://github\.com/([^/]+)/([^/]+?)(?:\.git)?/?", details["repositoryUrl"])
        return str(PackageURL("github", found[1], found[2], details["commitHash"])) if found else ""
    if kind not in PURL_TYPES:
        return ""
    name = f"{details['groupId']}/{details['artifactId']}" if kind == "maven" else details["name"]
    namespace, _, name = name.rpartition("/")
    return str(PackageURL(PURL_TYPES[kind], namespace or None, name, details["version"]))
