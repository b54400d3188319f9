"""Walks a project's dependencies in any of a result's three encodings."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from graphlib import TopologicalSorter
from typing import NamedTuple

from .model import Graph, NestedNode, Node, Project, Reference, ScopeRoot

# The longest chain on which ORT's evaluated-model reporter was seen to work. At 499 its stack overflowed.
MAX_CHAIN = 490


class Link(NamedTuple):
    source: str
    target: str
    linkage: str


def links_by_scope(project: Project, graphs: Sequence["IndexedGraph"]) -> dict[str, set[Link]]:
    scopes = {scope.name: set(tree_links(project.id, scope.dependencies)) for scope in project.scopes or []}
    for name in project.scope_names or []:
        qualified = f"{project.id.partition(':')[2]}:{name}"
        holders = [graph for graph in graphs if qualified in graph.scopes]
        if len(holders) > 1:
            raise ValueError(f"the scope {qualified!r} is in more than one graph")
        scopes[name] = {link for graph in holders for link in graph.links(project.id, graph.scopes[qualified])}
    return scopes


def tree_links(parent: str, references: list[Reference]) -> Iterator[Link]:
    for reference in references:
        yield Link(parent, reference.id, reference.linkage)
        yield from tree_links(reference.id, reference.dependencies)


class IndexedGraph:
    """A dependency graph whose nodes are found by package index and fragment."""

    def __init__(self, graph: Graph) -> None:
        self.packages = graph.packages
        self.scopes = graph.scopes
        self.nodes: dict[tuple[int, int], Node] = {}
        self.children: dict[tuple[int, int], set[tuple[int, int]]] = defaultdict(set)

        keys = [self.add(node) for node in graph.nodes or graph.scope_roots]
        for edge in graph.edges:
            if max(edge.source, edge.to) >= len(graph.nodes):
                raise ValueError(f"the edge from {edge.source} to {edge.to} is out of range")
            self.children[keys[edge.source]].add(keys[edge.to])
        # ORT writes no cycles, and turns graphs into trees without a guard against them.
        heights: dict[tuple[int, int], int] = {}
        for key in TopologicalSorter(self.children).static_order():
            heights[key] = 1 + max((heights[child] for child in self.children.get(key, ())), default=0)
            if heights[key] > MAX_CHAIN:
                raise ValueError(f"a chain of dependencies is longer than {MAX_CHAIN}")

    def add(self, node: Node) -> tuple[int, int]:
        if node.pkg >= len(self.packages):
            raise ValueError(f"the package index {node.pkg} is out of range")
        key = node.pkg, node.fragment
        self.nodes.setdefault(key, node)
        if isinstance(node, NestedNode):
            self.children[key].update([self.add(child) for child in node.dependencies])
        return key

    def links(self, project: str, roots: list[ScopeRoot]) -> Iterator[Link]:
        pending = [(project, (root.root, root.fragment)) for root in roots]
        seen = set()
        while pending:
            parent, key = pending.pop()
            if key not in self.nodes:
                raise ValueError(f"the scope root {key[0]} with fragment {key[1]} has no node")
            package = self.packages[key[0]]
            yield Link(parent, package, self.nodes[key].linkage)
            if key not in seen:
                seen.add(key)
                pending += [(package, child) for child in self.children[key]]
