"""Decides whether a project belongs to the result's repository, which ORT asks only on first use."""

import re
from urllib.parse import urlsplit

from .model import Project, Repository
from .values import Vcs

TYPE_ALIASES = {
    "github": "git",
    "gitlab": "git",
    "git-repo": "gitrepo",
    "repo": "gitrepo",
    "hg": "mercurial",
    "svn": "subversion",
}


def contains(repository: Repository, project: Project) -> bool:
    vcs = project.vcs_processed or normalized(project.vcs)
    if project.id.startswith("SPDX") and not any(vcs.model_dump().values()):
        return True
    # The project's value is normalized once more; a vcs_processed of the repository is taken as written.
    candidates = [repository.vcs_processed or normalized(repository.vcs)]
    candidates += map(normalized, repository.nested_repositories.values())
    return identity(normalized(vcs)) in map(identity, candidates)


def identity(vcs: Vcs) -> tuple[str, str, str]:
    return TYPE_ALIASES.get(vcs.type.lower(), vcs.type.lower()), vcs.url, vcs.revision


def normalized(vcs: Vcs) -> Vcs:
    return vcs.model_copy(update={"url": normalized_url(vcs.url)})


def normalized_url(url: str) -> str:
    url = re.sub(r"^git://", "https://", url.strip().rstrip("/"))
    if scp_like := re.fullmatch(r"(.*[a-zA-Z]):([~a-zA-Z].*)", url):
        url = ("" if "://" in url else "ssh://") + "/".join(scp_like.groups())
    if url.startswith("git@"):
        url = f"ssh://{url}"
    if not url.startswith("svn+"):
        url = re.sub(r"^.+\+(.+://.+)$", r"\1", url)
    if url.startswith(("github.com", "gitlab.com")):
        url = f"https://{url}"

    parts = urlsplit(url)
    if (parts.path and not parts.scheme) or re.search(r'[\s"<>\\^`{|}]', url):
        return f"file:{url}"  # What is not a URI is taken for a path.
    if not (parts.hostname or "").endswith(("github.com", "gitlab.com")):
        return url
    path = parts.path.removesuffix(".git") + ".git" if parts.path.count("/") == 2 else parts.path
    query = f"?{parts.query}" if parts.query else ""
    if parts.scheme == "ssh":
        return f"ssh://git@{parts.netloc.removeprefix('git@')}{path}{query}"
    return f"https://{parts.netloc.split('@', 1)[-1].removeprefix('www.')}{path}{query}"
