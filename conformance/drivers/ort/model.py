"""The shape of an analyzer result. Sections that the product never writes are typed `object` and go unchecked."""

from datetime import datetime
from typing import Annotated, Literal, Self

from pydantic import Field, NonNegativeInt, model_validator

from .values import Boolean, Closed, Expression, Hash, Id, Linkage, Vcs, require_clonable, require_derivable_purl


class Issue(Closed):
    source: str
    message: str
    timestamp: datetime | None = None
    severity: Literal["HINT", "WARNING", "ERROR"] = "ERROR"
    affected_path: str | None = None


class Reference(Closed):
    id: Id
    linkage: Linkage = "DYNAMIC"
    dependencies: list["Reference"] = []
    issues: list[Issue] = []


class Scope(Closed):
    name: str
    dependencies: list[Reference] = []


class Node(Closed):
    pkg: NonNegativeInt = 0
    fragment: int = 0
    linkage: Linkage = "DYNAMIC"
    issues: list[Issue] = []


class NestedNode(Node):
    dependencies: list["NestedNode"] = []


class Edge(Closed):
    source: Annotated[NonNegativeInt, Field(alias="from")] = 0
    to: NonNegativeInt = 0


class ScopeRoot(Closed):
    root: NonNegativeInt = 0
    fragment: int = 0


class Graph(Closed):
    packages: list[Id] = []
    nodes: list[Node] = []
    edges: list[Edge] = []
    scopes: dict[str, list[ScopeRoot]] = {}
    scope_roots: list[NestedNode] = []


class ProcessedLicense(Closed):
    spdx_expression: Expression | None = None
    mapped: dict[str, Expression] = {}
    unmapped: list[str] = []


class Artifact(Closed):
    url: str
    hash: Hash


class Component(Closed):
    id: Id
    cpe: str | None = None
    authors: list[str] = []
    declared_licenses: list[str]
    declared_licenses_processed: ProcessedLicense | None = None
    homepage_url: str
    vcs: Vcs
    vcs_processed: Vcs | None = None


class Project(Component):
    definition_file_path: str
    description: str = ""
    scopes: list[Scope] | None = None
    scope_names: list[str] | None = None

    @model_validator(mode="after")
    def is_consistent(self) -> Self:
        if self.scopes is not None and self.scope_names is not None:
            raise ValueError("a project cannot have both scopes and scope_names")
        require_derivable_purl(self.id)  # The reporters give each project a purl.
        return self


class Package(Component):
    purl: str | None = None
    concluded_license: Expression | None = None
    description: str
    binary_artifact: Artifact
    source_artifact: Artifact
    is_metadata_only: Boolean = False
    is_modified: Boolean = False
    source_code_origins: list[Literal["VCS", "ARTIFACT"]] | None = None
    labels: dict[str, str] = {}

    @model_validator(mode="after")
    def is_consistent(self) -> Self:
        if self.purl is None:
            require_derivable_purl(self.id)
        require_clonable(self.vcs_processed or self.vcs)
        origins = self.source_code_origins or []
        if len(set(origins)) < len(origins):
            raise ValueError("source_code_origins has repeats")
        return self


class AnalyzerResult(Closed):
    projects: list[Project]
    packages: list[Package]
    issues: dict[Id, list[Issue]] = {}
    dependency_graphs: dict[str, Graph] = {}


class Environment(Closed):
    ort_version: str = ""
    build_jdk: str = ""
    java_version: str = ""
    os: str = ""
    processors: int = 0
    max_memory: int = 0
    variables: dict[str, str] = {}
    tool_versions: object = None


class AnalyzerConfig(Closed):
    allow_dynamic_versions: Boolean = False
    enabled_package_managers: list[str] | None = None
    disabled_package_managers: list[str] | None = None
    package_managers: object = None
    analyzers: object = None
    skip_excluded: Boolean = False


class AnalyzerRun(Closed):
    start_time: datetime
    end_time: datetime
    environment: Environment
    config: AnalyzerConfig
    result: AnalyzerResult


class ScopeExclude(Closed):
    pattern: str
    reason: Annotated[
        str,
        Field(
            pattern="^((BUILD|DEV|DOCUMENTATION|PROVIDED|RUNTIME|TEST)_DEPENDENCY_OF|(BUILD|TEST)_TOOL_OF|PROVIDED_BY)$"
        ),
    ]
    comment: str = ""


class PathExclude(Closed):
    pattern: str
    reason: str
    comment: str = ""


class Excludes(Closed):
    paths: list[PathExclude] = []
    scopes: list[ScopeExclude] = []


class RepositoryConfig(Closed):
    excludes: Excludes = Excludes()
    analyzer: object = None
    includes: object = None
    resolutions: object = None
    curations: object = None
    package_configurations: object = None
    license_choices: object = None
    snippet_choices: object = None


class Repository(Closed):
    vcs: Vcs
    vcs_processed: Vcs | None = None
    nested_repositories: dict[str, Vcs] = {}
    config: RepositoryConfig = RepositoryConfig()


class VulnerabilityReference(Closed):
    url: Annotated[str, Field(pattern=r'^[^\s"<>\\^`{|}]*$')]
    scoring_system: str | None = None
    severity: str | None = None
    severity_rating: object = None
    score: float | None = None
    vector: str | None = None


class Vulnerability(Closed):
    id: str
    summary: str | None = None
    description: str | None = None
    references: list[VulnerabilityReference]
    first_fixed_versions: list[str] = []


class AdvisorDetails(Closed):
    name: str
    capabilities: object = None


class AdvisorSummary(Closed):
    start_time: datetime
    end_time: datetime
    issues: list[Issue] = []


class AdvisorResult(Closed):
    advisor: AdvisorDetails
    summary: AdvisorSummary
    vulnerabilities: list[Vulnerability] = []
    defects: object = None


class AdvisorRun(Closed):
    start_time: datetime
    end_time: datetime
    environment: Environment
    config: dict[str, object]
    provider_issues: list[Issue] = []
    results: dict[Id, list[AdvisorResult]]


class OrtResult(Closed):
    repository: Repository
    analyzer: AnalyzerRun | None = None
    scanner: object = None
    advisor: AdvisorRun | None = None
    evaluator: object = None
    resolved_configuration: object = None
    labels: dict[str, str] = {}
