from pathlib import Path

import click

from sitegen.cli.terminal import say


@click.command("reference")
@click.option(
    "--out",
    type=click.Path(path_type=Path),
    default="reference",
    show_default=True,
    metavar="DIR",
    help="The folder to write.",
)
def command(out: Path) -> None:
    """Write reference pages for every methodology.

    They give each version's equations, parameters, defaults, checks and readings, and need no
    project.

    \b
      sitegen reference --out reference
    """
    from calculators.engine.inputs import InputError
    from sitegen.outputs.reference import whole_reference
    from sitegen.outputs.site_folder import SiteFolder

    folder = SiteFolder(out)
    if any(name.endswith("/results.json") for name in folder.ours):
        cause = "The folder holds a project's site, which these pages would replace."
        raise InputError.at(folder.path, cause, "Choose another --out.")
    folder.replace(whole_reference(), [], {}, {})
    say(f"Wrote {folder.path / 'index.html'}")
