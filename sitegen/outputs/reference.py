"""The reference pages: in a project's site for the documents that it applies, or on their own."""

from collections.abc import Iterable
from itertools import pairwise

from calculators import registry
from calculators.engine import Methodology
from sitegen.inputs.project import Project
from sitegen.outputs.templating import asset_files, render
from sitegen.report.reference.differences import Differences
from sitegen.report.reference.document import Document

REFERENCE = "reference"


def project_reference(project: Project) -> dict[str, bytes]:
    applied = {part.methodology for period in project.reported for part in period.parts}
    pages = _pages(applied, project)
    return {f"{REFERENCE}/{name}": page for name, page in pages.items()}


def whole_reference() -> dict[str, bytes]:
    return _pages(registry.every_version(), None) | asset_files()


def _pages(methodologies: Iterable[Methodology], project: Project | None) -> dict[str, bytes]:
    order = [(key, version) for key, versions in registry.VERSIONS.items() for version in versions]
    ordered = sorted(methodologies, key=lambda one: order.index((one.key, one.version)))
    documents = [Document(methodology) for methodology in ordered]
    changes = [
        Differences(old, new)
        for old, new in pairwise(documents)
        if old.methodology.key == new.methodology.key
    ]

    def page(template: str, **context: object) -> bytes:
        shared = {"root": "../" if project else "", "project": project, "changes": changes}
        return render(f"reference/{template}.html", **shared, **context).encode()

    return {
        "index.html": page("index", documents=documents),
        **{one.page: page("document", document=one) for one in documents},
        **{one.page: page("differences", differences=one) for one in changes},
    }
