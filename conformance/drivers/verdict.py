"""What every driver answers."""

from dataclasses import dataclass, field


@dataclass
class Verdict:
    """The counterpart of the Go type judge.Verdict, whose Saw types give the keys of `saw`."""

    accepted: bool
    messages: list[str] = field(default_factory=list)
    saw: dict[str, object] | None = None
