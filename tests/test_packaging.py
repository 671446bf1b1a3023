import subprocess
import sys
import zipfile
from pathlib import Path

ROOT = Path(__file__).parent.parent


def test_the_wheel_builds_an_example_by_itself_and_holds_no_key(tmp_path):
    command = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(command, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        names = wheel.namelist()
        wheel.extractall(tmp_path / "installed")
    assert {name.split("/")[0].partition("-")[0] for name in names} == {"sitegen", "calculators"}
    assert [n for n in names if n.endswith((".p12", ".pem", ".key")) or "/site/" in n] == []
    script = "import sitegen.cli as cli; print(cli.__file__); cli.main()"
    example = "sitegen/content/examples/bamboo-power"
    command = [sys.executable, "-c", script, "build", example, "--no-pdf"]
    run = subprocess.run(command, cwd=tmp_path / "installed", capture_output=True, text=True)
    assert str(tmp_path) in run.stdout.splitlines()[0]
    assert "40,987 credits" in run.stdout
