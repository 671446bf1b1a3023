"""Sealing with real signed PDFs, and what a rebuild does with them."""

import shutil

import pypdf
import pytest

from tests.seals.projects import PASSPHRASE, committed, git, restate, three_years, year
from tests.support import Folder, sitegen

PDF = "site/2023/report.pdf"


@pytest.fixture(scope="module")
def built(tmp_path_factory, key_file):
    folder = three_years(Folder(tmp_path_factory.mktemp("signed")))
    assert sitegen("build", folder.path, "--period", "2023").exit_code == 0
    folder.write("unsigned.pdf", (folder.path / PDF).read_bytes())
    assert sitegen("sign", folder.path / PDF, "--key", key_file, env=PASSPHRASE).exit_code == 0
    return folder


@pytest.fixture
def signed(built, tmp_path):
    return Folder(shutil.copytree(built.path, tmp_path / "project"))


@pytest.fixture
def sealed(signed):
    run = sitegen("seal", signed.path, "2023")
    assert run.exit_code == 0, run.output
    return signed


def refusal(folder, *arguments):
    run = sitegen("seal", folder.path, *arguments)
    assert run.exit_code == 2
    assert not (folder.path / "seals").exists()
    return run.stderr


def test_the_reading_library_s_own_limits_do_not_bind(signed):
    """By default they end at 75 MB, and evidence may be larger."""
    with pypdf.apply_configuration(
        maximum_declared_stream_length=10,
        zlib_maximum_output_length=10,
        stream_decoding_work_maximum_length=10,
        array_maximum_element_count=10,
        named_destinations_maximum_entries=10,
    ):
        assert sitegen("seal", signed.path, "2023").exit_code == 0


def test_a_seal_holds_inputs_results_and_the_pdf(sealed):
    files = sealed.snapshot()
    assert files["seals/2023/report.pdf"] == files[PDF]
    assert files["seals/2023/results.json"] == files["site/2023/results.json"]
    assert Folder(sealed.path / "seals/2023/files").calc().data == sealed.calc().data


def test_an_unsigned_pdf_is_refused(signed):
    assert "not signed" in refusal(signed, "2023", "--pdf", signed.path / "unsigned.pdf")


def test_an_altered_pdf_is_refused(signed):
    signed.write(PDF, signed.snapshot()[PDF] + b"\n1 0 obj\nnull\nendobj\n")
    assert "passes sitegen verify" in refusal(signed, "2023")


def test_the_pdf_of_other_numbers_or_of_another_period_is_refused(signed):
    assert "its period is 2023" in refusal(signed, "2024", "--pdf", signed.path / PDF)
    assert "BE was 1,000 and is 1,000.2" in refusal(year(signed, 2023, 1000.2), "2023")


def test_the_signed_inputs_are_sealed_and_not_later_ones(signed):
    before = signed.read("project.toml")
    assert sitegen("seal", signed.append("project.toml", "# Later.").path, "2023").exit_code == 0
    assert signed.read("seals/2023/files/project.toml") == before


def test_a_rebuild_copies_the_pdf_with_pages_that_agree(sealed):
    pdf = sealed.snapshot()[PDF]
    shutil.rmtree(sealed.append("project.toml", "# Later.").path / "site")
    assert sitegen("build", sealed.path, "--period", "2023").exit_code == 0
    assert sealed.snapshot()[PDF] == pdf
    assert "have the numbers of the sealed" in sealed.read("site/2023/index.html")
    assert "a check now fails" not in sealed.read("site/2023/index.html")
    run = sitegen("verify", sealed.path / PDF, "--site", sealed.path / "site")
    assert run.exit_code == 0, run.output


def test_a_rebuild_after_an_edit_keeps_the_pdf_and_says_that_the_pages_differ(sealed):
    pdf = sealed.snapshot()[PDF]
    assert sitegen("build", year(sealed, 2023, 900).path, "--no-pdf").exit_code == 1
    assert sealed.snapshot()[PDF] == pdf
    assert "do not agree with the sealed" in sealed.read("site/2023/index.html")
    assert "Altered since sealed" in sealed.read("site/index.html")


def test_a_countersignature_survives_a_rebuild_and_joins_the_seal(sealed, key_file):
    assert sitegen("sign", sealed.path / PDF, "--key", key_file, env=PASSPHRASE).exit_code == 0
    twice = sealed.snapshot()[PDF]
    assert "run sitegen seal again" in sitegen("build", sealed.path, "--no-pdf").stderr
    assert "Example Ltd and Example Ltd" in sitegen("seal", sealed.path, "2023").stdout
    assert sealed.snapshot()["seals/2023/report.pdf"] == twice


@pytest.mark.parametrize("name", ["report.pdf", "results.json", "files/project.toml"])
@pytest.mark.parametrize("command", [("build", "--no-pdf"), ("calc", "--check")])
def test_a_sealed_file_that_was_changed_is_refused(sealed, name, command):
    run = sitegen(*command, sealed.write(f"seals/2023/{name}", "other").path)
    assert (run.exit_code, "not the file that was sealed" in run.stderr) == (2, True)


def test_a_later_report_is_verified_from_its_own_attachments(sealed, key_file):
    restate(year(sealed, 2023, 940), "2023")
    run = sitegen("build", sealed.path, "--period", "2024", "--key", key_file, env=PASSPHRASE)
    assert run.exit_code == 0, run.output
    run = sitegen("verify", sealed.path / "site/2024/report.pdf")
    assert run.exit_code == 0, run.output
    assert sitegen("seal", sealed.path, "2024").exit_code == 0


def test_a_clone_with_windows_line_endings_is_still_sealed(sealed, tmp_path):
    assert sitegen("build", sealed.path, "--no-pdf").exit_code == 0
    git(committed(sealed), "clone", "-q", "-c", "core.autocrlf=true", ".", tmp_path / "clone")
    clone = Folder(tmp_path / "clone")
    assert b"\r\n" in clone.snapshot()["ledger/2023.txt"]
    assert (
        clone.snapshot()["seals/2023/results.json"] == sealed.snapshot()["site/2023/results.json"]
    )
    assert sitegen("calc", clone.path, "--check").exit_code == 0
