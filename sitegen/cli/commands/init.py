from pathlib import Path
from typing import TYPE_CHECKING

import click

from sitegen.cli.terminal import say

if TYPE_CHECKING:
    from calculators.engine import Methodology


class _ListsMethodologies(click.Command):
    """Only this command's own help loads the calculators, so that `sitegen --help` stays quick."""

    def format_epilog(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        from calculators import registry

        every = registry.every_version()
        with formatter.section("Methodologies and versions"):
            formatter.write_dl([(f"{one.key} {one.version}", one.title) for one in every])
        with formatter.section("Examples"):
            key, version = every[-1].key, every[-1].version
            formatter.write_text(f"sitegen init my-project --methodology {key}")
            formatter.write_text(
                f"sitegen init trial --methodology {key} --version {version} --example"
            )


@click.command("init", cls=_ListsMethodologies)
@click.argument("folder", type=click.Path(path_type=Path))
@click.option("--methodology", "name", metavar="NAME", help="One of those below.  [required]")
@click.option("--version", metavar="V", help="By default the latest.")
@click.option("--example", is_flag=True, help="A project with invented data, which builds at once.")
def command(folder: Path, name: str | None, version: str | None, example: bool) -> None:
    """Start a project, with every key explained.

    No file is ever overwritten.
    """
    from sitegen.authoring.new_project import create_project

    methodology = _chosen(name, version)
    names = create_project(folder, methodology, example)
    kind = "an example, with invented data," if example else "a blank project"
    say(f"Wrote {kind} for {methodology.label} in {folder}:")
    for file in names:
        if not file.startswith("."):
            say(f"  {file}")
    quoted = f'"{folder}"' if " " in str(folder) else folder
    if example:
        say(f"Next: sitegen build {quoted}")
    else:
        say(f"Next: fill in {names[0]} and {names[1]}. To see what is missing, or the report:")
        say(f"  sitegen calc {quoted}\n  sitegen serve {quoted}")


def _chosen(name: str | None, version: str | None) -> "Methodology":
    from calculators import registry
    from calculators.engine.inputs import InputError
    from calculators.engine.quantities import plain_name

    keys = {plain_name(key): key for key in registry.VERSIONS}
    if (key := keys.get(plain_name(name or ""))) is None:
        cause = f'There is no methodology "{name}".' if name else "The option is missing."
        raise InputError.at("--methodology", cause, f"Use one of: {', '.join(keys.values())}.")
    versions = sorted(registry.VERSIONS[key], key=_numbers)
    matching = [one for one in versions if version is None or _numbers(one) == _numbers(version)]
    if not matching:
        cause = f'{key} has no version "{version}".'
        raise InputError.at("--version", cause, f"Use one of: {', '.join(versions)}.")
    return registry.load(key, matching[-1])


def _numbers(version: str) -> list[str]:
    """Orders versions, and takes 4, v4 and 04.0 for the same."""
    parts = [part.zfill(8) for part in version.lower().removeprefix("v").split(".")]
    while parts and not parts[-1].strip("0"):
        parts.pop()
    return parts
