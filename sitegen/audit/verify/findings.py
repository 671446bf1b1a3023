"""What verification found, part by part."""

from dataclasses import dataclass, field
from typing import Any, Literal

Level = Literal["fault", "warning", "pass"]
LEVELS: tuple[Level, ...] = ("fault", "warning", "pass")


@dataclass(frozen=True)
class Finding:
    level: Level
    text: str
    id: str | None = None  # of the value or file that it concerns


@dataclass
class Part:
    findings: list[Finding] = field(default_factory=list)

    def fault(self, text: str, id: str | None = None) -> None:
        self.findings.append(Finding("fault", text, id))

    def warn(self, text: str, id: str | None = None) -> None:
        self.findings.append(Finding("warning", text, id))

    def confirm(self, text: str) -> None:
        self.findings.append(Finding("pass", text))

    def join(self, other: "Part", if_clean: str) -> None:
        self.findings += other.findings
        if other.status != "fault":
            self.confirm(if_clean)

    @property
    def status(self) -> Level:
        return min((one.level for one in self.findings), key=LEVELS.index, default="pass")


@dataclass
class Verdict:
    parts: dict[str, Part]
    signatures: list[dict[str, Any]] = field(default_factory=list)
    period: str | None = None
    is_recomputed: bool = False

    @property
    def status(self) -> Level:
        return min((part.status for part in self.parts.values()), key=LEVELS.index)

    def data(self) -> dict[str, Any]:
        parts = {
            name: {"status": part.status, "findings": [vars(one) for one in part.findings]}
            for name, part in self.parts.items()
        }
        return {
            "status": self.status,
            "period": self.period,
            "recomputed": self.is_recomputed,
            "signatures": self.signatures,
            **parts,
        }
