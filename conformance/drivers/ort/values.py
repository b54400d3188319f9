"""The values that results and project files have in common, with the checks that ORT makes on them."""

import re
from typing import Annotated, Literal, Self

from license_expression import ExpressionError, Licensing
from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, StrictBool, model_validator

Linkage = Literal["DYNAMIC", "STATIC", "PROJECT_DYNAMIC", "PROJECT_STATIC"]

BOOLEANS = {"true": True, "True": True, "TRUE": True, "false": False, "False": False, "FALSE": False}
Boolean = Annotated[StrictBool, BeforeValidator(lambda value: BOOLEANS.get(str(value), value))]

HASH_LENGTHS = {
    "MD5": 32,
    **dict.fromkeys(["SHA-1", "SHA1", "SHA-1-GIT", "SHA1-GIT", "SHA1GIT", "SWHID"], 40),
    **dict.fromkeys(["SHA-256", "SHA256"], 64),
    **dict.fromkeys(["SHA-384", "SHA384"], 96),
    **dict.fromkeys(["SHA-512", "SHA512"], 128),
}


class Closed(BaseModel):
    """An object in which an unknown key is an error."""

    model_config = ConfigDict(extra="forbid")


class Hash(Closed):
    value: str
    algorithm: str

    @model_validator(mode="after")
    def fits_algorithm(self) -> Self:
        length = HASH_LENGTHS.get(self.algorithm.upper())
        if length and not (len(self.value) == length and self.value.isalnum()):
            raise ValueError(f"{self.value!r} is not a {self.algorithm} hash")
        return self


class Vcs(Closed):
    type: str
    url: str
    revision: str
    path: str = ""


def four_parts(text: str) -> str:
    parts = text.split(":")
    if len(parts) > 4:
        raise ValueError(f"the id {text!r} has more than three colons")
    return ":".join(parts + [""] * (4 - len(parts)))


def parsable_expression(text: str) -> str:
    try:
        licenses = Licensing().license_keys(text, simple=True)
    except ExpressionError:
        licenses = []
    if not licenses or not all(re.fullmatch(r"(DocumentRef-[\w.-]+:)?[\w.-]+\+?", key, re.ASCII) for key in licenses):
        raise ValueError(f"{text!r} is not a licence expression")
    return text


Id = Annotated[str, AfterValidator(four_parts)]
Expression = Annotated[str, AfterValidator(parsable_expression)]


def require_derivable_purl(identifier: str) -> None:
    kind, namespace, name, _version = identifier.split(":")
    namespace, _, name = f"{namespace}/{name}".rpartition("/")
    namespace = namespace.strip("/")
    if not name or "//" in namespace or (kind.lower() == "maven" and not namespace):
        raise ValueError(f"no purl is given, and the id {identifier!r} cannot become one")


def require_clonable(vcs: Vcs) -> None:
    """ORT loads any URL, but its downloader hands it to the tool as it is."""
    if re.search(r"^scm:(git|hg|svn)[:|]|\.git[@#]|//(github|gitlab)\.com/.+/(tree|blob)/", vcs.url):
        raise ValueError(f"{vcs.url!r} is no URL to clone")
