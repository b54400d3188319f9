"""Reads YAML and JSON as ORT's parsers do: the field, not the look of a scalar, decides its type."""

import json
import re
from itertools import pairwise
from pathlib import Path

import yaml


class Loader(yaml.CBaseLoader):  # type: ignore[misc]
    """Keeps every scalar but null as text, and ignores tags."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> object:
        mapping = super().construct_mapping(node, deep)
        if len(mapping) < len(node.value):
            raise ValueError(f"repeated key in the mapping at line {node.start_mark.line + 1}")
        return mapping


Loader.add_implicit_resolver("tag:yaml.org,2002:null", re.compile(r"^(~|null|Null|NULL|)$"), ["~", "n", "N", ""])
Loader.add_constructor("tag:yaml.org,2002:null", lambda _loader, _node: None)


def read(path: Path) -> object:
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".json":
        return json.loads(text)
    if path.suffix not in (".yml", ".yaml"):
        raise ValueError(f"unknown file extension {path.suffix!r}")
    if any(getattr(event, "anchor", None) for event in yaml.parse(text, Loader)):
        raise ValueError("ORT does not resolve YAML anchors and aliases")
    return yaml.load(text, Loader)


def require_kaml_reads(path: Path) -> None:
    """Checks what the parser of ortproject files refuses, and that of results does not."""
    if path.suffix == ".json":
        return
    text = path.read_text(encoding="utf-8")
    tokens = list(yaml.scan(text, yaml.BaseLoader))
    for before, token in pairwise(tokens):
        if not isinstance(token, yaml.ScalarToken):
            continue
        if isinstance(before, yaml.KeyToken) and token.value == "<<":
            raise ValueError("a key << is a merge, even in quotes")
        written = text[token.start_mark.index : token.end_mark.index]
        if token.style == '"' and {r"\L", r"\P"} & set(re.findall(r"\\.", written)):
            raise ValueError(f"unknown escape character in {written}")
