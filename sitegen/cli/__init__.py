"""The `sitegen` command. Each module of `commands` gives one subcommand."""

import atexit
import gc
from importlib import import_module
from pkgutil import iter_modules
from typing import Any

import click

from sitegen import __version__
from sitegen.cli import commands
from sitegen.cli.terminal import BAD_INPUT, say


class Sitegen(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(module.name for module in iter_modules(commands.__path__))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = import_module(f"{commands.__name__}.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        from calculators.engine.inputs import InputError

        # A register's million cells live to the end, and each collection would walk them all.
        gc.set_threshold(1_000_000)
        atexit.register(gc.freeze)  # nor need they be walked and freed, one by one, at the end
        try:
            return super().invoke(ctx)
        except InputError as error:
            from sitegen.results.further_faults import with_further_faults

            say(str(with_further_faults(error)), err=True)
        except BrokenPipeError:
            raise
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            cause = error.strerror or error
            say(f"{place}{cause}.\nCheck the path, its permissions and the free space.", err=True)
        raise SystemExit(BAD_INPUT)


@click.group(cls=Sitegen, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="sitegen")
def main() -> None:
    """Turn a carbon project's inputs into a site and a signed PDF that show every step.

    \b
      sitegen init my-project --methodology NAME --example
      sitegen serve my-project
      sitegen calc my-project
      sitegen build my-project --key proponent.p12
      sitegen explain my-project 2023 project/total

    Exit status: 0, all is well; 1, a check fails; 2, bad input or usage.
    """
