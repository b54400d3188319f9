"""A project.yaml, loaded by builder-tool; with MAVEN_REPO set, also resolved for each task."""

import io
import os
import shutil
from collections.abc import Iterator
from contextlib import redirect_stdout
from pathlib import Path
from tempfile import mkdtemp

from builder import models
from builder.file_cache import file_cache
from builder.project import Project
from builder.task_module import get_language_module
from builder.utils import global_options

from .verdict import Verdict

MAVEN_REPO = os.environ.get("MAVEN_REPO")
JAVA = get_language_module("java")
TASKS_WITH_DEPENDENCIES = ("compile", "compile-tests", "test", "doc", "package")


def copy_from_maven_repo(url: str, destination: Path) -> bool:
    source = Path(MAVEN_REPO or "", url.partition("/maven2/")[2])
    if not source.is_file():
        return False
    destination.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, destination)
    return True


# The tool's only way to the network while it resolves. Its repository cannot be configured.
file_cache._download_file = copy_from_maven_repo


def judge(path: Path) -> Verdict:
    # The tool keeps one project's state in globals and in the home folder.
    global_options.set_project(None)
    file_cache._base_file_cache_path = Path(mkdtemp(dir=Path.home()))
    with redirect_stdout(io.StringIO()) as output:
        try:
            saw = describe(load(path / "project.yaml" if path.is_dir() else path))
        except SystemExit:
            saw = None
    return Verdict(saw is not None, output.getvalue().splitlines(), saw)


def load(path: Path) -> Project:
    """Does what the builder command does before it runs a task."""
    project = Project.from_file(path)
    if project.has_unknown_languages():
        raise ValueError(f"unsupported languages: {project.get_unknown_languages()}")
    if project.has_no_languages():
        print("Warning: no info.languages, so the builder command needs --language.")
    global_options.set_project(project)
    project.get_config(JAVA.language, JAVA.configuration_schema)
    for task in JAVA.tasks:
        project.get_config(task.name, task.configuration_schema)
        if (
            task.function
            and task.name not in TASKS_WITH_DEPENDENCIES
            and not context_for(project, task.name).is_empty()
        ):
            raise ValueError(f"the task {task.name} does not accept dependencies")
    return project


def describe(project: Project) -> dict[str, object]:
    declared = project.get_dependencies().create_full_dependency_context(JAVA, project.configuration).dependencies
    return {
        "name": project.name,
        "version": project.version,
        "dependencies": [describe_dependency(dependency) for dependency in declared],
        "tasks": {task: resolve(project, task) for task in TASKS_WITH_DEPENDENCIES} if MAVEN_REPO else None,
    }


def describe_dependency(dependency: models.Dependency) -> dict[str, object]:
    return {
        "key": dependency.key,
        "location": dependency.location,
        "group": dependency.group,
        "name": dependency.name,
        "version": dependency.version,
        "classifier": dependency.classifier,
        "scopes": dependency.scope,
        "ignoreTransients": dependency.ignore_transients,
    }


def context_for(project: Project, task: str) -> models.DependencyContext:
    return project.get_dependencies().create_dependency_context_for(task, JAVA, project.configuration)


def resolve(project: Project, task: str) -> dict[str, object]:
    models._path_set_cache.clear()  # Its keys name no project, classifier or conflict rule.
    context = context_for(project, task)
    class_path = [{"id": repr(entry.dependency), "file": entry.primary_path.name} for entry in context.resolve()]
    unique_edges = sorted(set(edges(context._resolutions._root)))
    return {"classPath": class_path, "edges": [{"from": source, "to": target} for source, target in unique_edges]}


def edges(root: models.DependencyNode) -> Iterator[tuple[str, str]]:
    for node in root.depth_first():
        if node is not root:
            yield "" if node.parent is root else repr(node.parent.dependency), repr(node.dependency)
