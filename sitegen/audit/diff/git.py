"""A project as a revision holds it. Neither the work tree nor the index is touched."""

import os
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from calculators.engine.inputs import InputError

WRITTEN_BY_US = ("site/", "ledger/")
# A hook sets these for its own repository and folder.
_INHERITED = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE", "GIT_PREFIX")
_SETTINGS = ("core.splitIndex=false", "core.fsmonitor=false", f"core.hooksPath={os.devnull}")


class _GitFailed(Exception):
    """Holds what Git said."""


@contextmanager
def checked_out(project: Path, revision: str) -> Iterator[Path]:
    """The project's folder in a temporary checkout, with Git's filters applied as in any other."""
    repository, prefix = _locate(project)
    commit = _commit(project, revision)
    with TemporaryDirectory(prefix="sitegen-") as scratch:
        tree = Path(scratch, "tree")
        tree.mkdir()
        env = {"GIT_DIR": repository, "GIT_WORK_TREE": str(tree)}
        env["GIT_INDEX_FILE"] = str(Path(scratch, "index"))
        try:
            _git(tree, "read-tree", commit, env=env)
            skipped = tuple(prefix + name for name in WRITTEN_BY_US)
            names = _git(tree, "ls-files", "-z", env=env).split("\0")
            own = [n for n in names if n and n.startswith(prefix) and not n.startswith(skipped)]
            _git(tree, "checkout-index", "-z", "--stdin", env=env, given="\0".join(own))
        except _GitFailed as error:
            cause = f"Git cannot check it out: {error}"
            raise InputError.at(revision, cause, "Fetch it in full, and try again.") from None
        if f"{prefix}project.toml" not in own:
            cause = f"This revision has no {prefix}project.toml."
            raise InputError.at(revision, cause, "Name one in which the project is committed here.")
        yield tree / prefix


def _locate(project: Path) -> tuple[str, str]:
    """The repository's own folder, and the project's path inside its work tree."""
    if not project.is_dir():
        advice = "Name the folder that holds the project."
        raise InputError.at(project, "There is no such folder.", advice)
    try:
        found = _git(project, "rev-parse", "--absolute-git-dir", "--show-prefix")
    except _GitFailed as error:
        is_outside = "not a git repository" in str(error)
        cause = "The folder is not in a Git repository." if is_outside else f"Git says: {error}"
        advice = "Commit the project to Git, or name two periods without a revision."
        raise InputError.at(project, cause, advice) from None
    repository, prefix, *_ = found.split("\n")
    return repository, prefix


def _commit(project: Path, revision: str) -> str:
    try:
        named = _git(project, "rev-parse", "--verify", "--end-of-options", revision).strip()
        return _git(project, "rev-parse", "--verify", f"{named}^{{commit}}").strip()
    except _GitFailed:
        cause = f'Git knows no revision "{revision}".'
        advice = "Name a commit, branch or tag, as in HEAD~1:2023. A shallow clone may lack it."
        raise InputError.at(project, cause, advice) from None


def _git(folder: Path, *arguments: str, env: dict[str, str] | None = None, given: str = "") -> str:
    own = {key: value for key, value in os.environ.items() if key not in _INHERITED}
    settings = [word for setting in _SETTINGS for word in ("-c", setting)]
    try:
        run = subprocess.run(
            ["git", *settings, *arguments],
            cwd=folder,
            env={**own, "LC_ALL": "C", **(env or {})},
            input=os.fsencode(given),
            capture_output=True,
            check=False,
        )
    except FileNotFoundError:
        cause = "The program is not installed, or is not on the PATH."
        advice = "Install Git, or name two periods without a revision."
        raise InputError.at("git", cause, advice) from None
    if run.returncode:
        raise _GitFailed(run.stderr.decode(errors="replace").strip())
    return os.fsdecode(run.stdout)
