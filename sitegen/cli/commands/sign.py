from pathlib import Path

import click

from sitegen.cli.terminal import FILE, passphrase, say, timestamp_option


@click.command("sign")
@click.argument("report", type=FILE)
@click.option("--key", type=FILE, required=True, help="A PKCS#12 or PEM file.")
@timestamp_option
def command(report: Path, key: Path, timestamp: str | None) -> None:
    """Sign a report in place: first as proponent, then as verifier.

    \b
      sitegen sign site/2023/report.pdf --key proponent.p12
      sitegen sign report.pdf --key verifier.pem --timestamp https://tsa.example
    """
    from sitegen.audit.keys import load_key
    from sitegen.audit.signing import sign_pdf
    from sitegen.outputs.transaction import commit

    loaded = load_key(key, passphrase)
    signed = sign_pdf(report.read_bytes(), loaded, str(report), timestamp)
    commit({report.resolve(): signed.data})
    say(f"{report}: signed by {loaded.signer.name} as {signed.field.lower()}.")
