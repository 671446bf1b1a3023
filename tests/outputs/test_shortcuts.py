"""What is done for speed changes no output, and fails safely."""

import os
import re
import sys
import tempfile
import time
from io import BytesIO
from zipfile import ZipFile

import pytest
from jinja2 import DictLoader, Environment
from lxml import etree
from xlsxwriter import Workbook
from xlsxwriter.worksheet import Worksheet

from benchmarks.projects import plantation
from calculators.engine.inputs import InputError
from sitegen import parallel
from sitegen.inputs.load import load_project
from sitegen.outputs.templating_cache import compiled_templates
from sitegen.outputs.workbook import writer
from sitegen.resources import EXAMPLES
from sitegen.results.periods import calculate


class GeneralWorksheet(Worksheet):
    def copy_down(self, *_):
        return False

    def _calculate_spans(self):
        self.row_spans = {}


class GeneralWorkbook(Workbook):
    def __init__(self):
        super().__init__(BytesIO(), {"in_memory": True})

    def packed(self):
        self.close()
        return self.filename.getvalue()


def parts_of(workbook):
    """With each style under its look, since styles are numbered as they are first written."""
    archive = ZipFile(BytesIO(workbook))
    parts = {name: archive.read(name).decode() for name in archive.namelist()}
    styles = etree.fromstring(parts.pop("xl/styles.xml").encode())
    formats = {one.get("numFmtId"): one.get("formatCode") for one in styles.iter("{*}numFmt")}
    looks = [
        (
            formats.get(one.get("numFmtId"), one.get("numFmtId")),
            etree.tostring(styles.find("{*}fonts")[int(one.get("fontId"))]),
            etree.tostring(styles.find("{*}fills")[int(one.get("fillId"))]),
            [dict(alignment.attrib) for alignment in one],
        )
        for one in styles.find("{*}cellXfs")
    ]
    return {
        name: re.sub(r' s="(\d+)"', lambda found: f" {looks[int(found[1])]}", text).split("<row")
        for name, text in parts.items()
    }


@pytest.mark.parametrize("example", ["bamboo-power", "husk-biochar", "terrace-farms", "long"])
def test_the_quick_workbook_is_what_xlsxwriter_writes(example, monkeypatch, tmp_path):
    folder = plantation.write(tmp_path, 120) if example == "long" else EXAMPLES / example
    result = calculate(load_project(folder))[-1]
    quick = writer.workbook_bytes(result)
    monkeypatch.setattr(writer, "QuickWorksheet", GeneralWorksheet)
    monkeypatch.setattr(writer, "QuickWorkbook", GeneralWorkbook)
    assert parts_of(writer.workbook_bytes(result)) == parts_of(quick)


@pytest.fixture(params=[1, 2] if sys.platform == "linux" else [1])
def cores(request, monkeypatch):
    monkeypatch.setattr(parallel, "_cores", lambda: request.param)
    return request.param


def test_a_job_aside_has_its_own_process_where_there_is_a_core_for_it(cores):
    with parallel.aside(lambda: (os.getpid(), b"x" * 1_000_000)) as awaited:
        assert (awaited()[0] != os.getpid()) == (cores > 1)
        assert awaited()[1] == b"x" * 1_000_000


def test_the_error_of_a_job_aside_reaches_the_caller(cores):
    def refuse():
        raise InputError.at("here", "It is too long.", "Shorten it.")

    with pytest.raises(InputError, match="too long"), parallel.aside(refuse) as awaited:
        awaited()


def test_a_job_is_done_in_turn_where_no_process_can_be_had(cores, monkeypatch):
    def refuse():
        raise BlockingIOError

    monkeypatch.setattr(os, "fork", refuse)
    with parallel.aside(os.getpid) as awaited:
        assert awaited() == os.getpid()


def test_a_job_that_nobody_waits_for_ends_with_its_block(cores):
    ours = os.getpid()
    with pytest.raises(KeyError), parallel.aside(lambda: os.getpid() == ours or time.sleep(3600)):
        raise KeyError


def rendered(source):
    loader = DictLoader({"page": source})
    environment = Environment(loader=loader, bytecode_cache=compiled_templates())
    return environment.get_template("page").render(number=2)


def test_an_edited_template_or_a_damaged_cache_is_compiled_again(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    assert rendered("{{ number + 1 }}") == "3"
    assert rendered("{{ number + 2 }}") == "4"
    (kept,) = tmp_path.glob("*/sitegen-*")
    kept.write_bytes(kept.read_bytes()[:20])
    assert rendered("{{ number + 2 }}") == "4"


def test_templates_need_no_cache(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "absent"))
    assert rendered("{{ number + 1 }}") == "3"
