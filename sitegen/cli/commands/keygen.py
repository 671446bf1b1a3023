from pathlib import Path

import click

from sitegen.cli.terminal import PASSPHRASE_VARIABLE, passphrase, say


@click.command("keygen")
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@click.option("--name", required=True, help="Who signs with it.")
def command(file: Path, name: str) -> None:
    """Make a self-signed PKCS#12 key.

    The passphrase comes from SITEGEN_KEY_PASSPHRASE or a prompt.

    \b
      sitegen keygen proponent.p12 --name "Example Biomass Ltd"
    """
    from sitegen.audit.keys import generate_key

    secret = passphrase(confirm=True)
    key = generate_key(file, name, secret or "")
    say(f"Wrote {file}: a self-signed key for {name}. Keep it out of Git.")
    say(f"Its certificate's SHA-256 fingerprint, for your verifier: {key.signer.fingerprint}")
    if not secret:
        say(f"The key has no passphrase. Set {PASSPHRASE_VARIABLE} to give one.", err=True)
