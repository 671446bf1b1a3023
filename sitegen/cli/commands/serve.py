from contextlib import suppress
from pathlib import Path

import click

from sitegen.cli.terminal import project_argument, say


@click.command("serve")
@project_argument
@click.option(
    "--port", type=click.IntRange(0, 65535), metavar="N", help="By default 8000, or any free one."
)
def command(project: Path, port: int | None) -> None:
    """Show the site in a browser, anew on each save.

    Errors appear in the page. Only this computer can connect, and nothing is written.

    \b
      sitegen serve my-project
      sitegen serve my-project --port 8080
    """
    from calculators.engine.inputs import InputError
    from sitegen.authoring.preview import Preview
    from sitegen.authoring.server import saves, serving
    from sitegen.inputs.load import PROJECT_FILE
    from sitegen.outputs.text import headline

    if not (project / PROJECT_FILE).is_file():
        advice = "Name the folder that holds the project, or start one with sitegen init."
        raise InputError.at(project, f"There is no {PROJECT_FILE} here.", advice)
    preview = Preview(project)

    def refresh() -> None:
        results, problems = preview.refresh()
        if problems:
            more = f" The page shows {len(problems) - 1:,} more." if problems[1:] else ""
            say(f"{problems[0].place}: {problems[0].cause}{more}")
        else:
            say("; ".join(f"{result.name}: {headline(result)}" for result in results))

    with suppress(KeyboardInterrupt):
        watch = saves(project)
        next(watch)
        refresh()
        with serving(preview, port) as address:
            say(f"Open {address} in a browser. Ctrl+C stops the preview.")
            for _ in watch:
                refresh()
