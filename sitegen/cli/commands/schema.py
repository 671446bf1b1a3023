from pathlib import Path

import click

from sitegen.cli.terminal import say, say_json


@click.command("schema")
@click.argument("kind", type=click.Choice(["project", "period", "ex-ante"]), required=False)
@click.option(
    "--write",
    "project",
    type=click.Path(exists=True, file_okay=False, path_type=Path),
    metavar="PROJECT",
    help="Write all three to PROJECT/.schema, as init does.",
)
def command(kind: str | None, project: Path | None) -> None:
    """Print JSON Schema, for editors to check the TOML.

    Without a kind of file, the schema accepts any of the three.

    \b
      sitegen schema period
      sitegen schema --write my-project
    """
    import json

    from sitegen.authoring.schema import pointer_for, schema_files, schema_of
    from sitegen.outputs.transaction import commit

    if project is None:
        say_json(json.dumps(schema_of(kind), indent=1, ensure_ascii=False) + "\n")
        return
    if kind:
        raise click.UsageError(f'--write writes every kind, so it cannot go with "{kind}".')
    commit({project / name: data for name, data in schema_files().items()})
    say("Wrote the schemas. An editor finds them by each file's first line:")
    for name in ("project.toml", "periods/NAME.toml", "ex-ante.toml"):
        say(f"  {name:19}{pointer_for(name).strip()}")
