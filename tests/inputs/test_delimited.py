"""A file without quotes is cut into columns directly. It must read as the csv module reads it."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calculators.engine.inputs import InputError
from sitegen.inputs.tables import delimited
from sitegen.inputs.tables.body import in_chunks, read_body
from sitegen.inputs.tables.cells import Source

CELLS = st.sampled_from(["", "a", " b ", "1.5", "'=x", "\u00a0", "\x0b", "\u2028", "é"])
ENDS = st.sampled_from(["\n", "\n", "\n", "\r\n", "\r"])
LINES = st.tuples(st.lists(CELLS, min_size=3, max_size=3) | st.lists(CELLS, max_size=5), ENDS)


def both_ways(text, headings):
    file = delimited.Delimited("a.csv", text.encode(), lambda _: (0, 0))
    assert file.is_plain
    rows = file.rows()
    next(rows)
    ways = (file.chunks(1, len(headings)), in_chunks(rows))
    return [read_body(chunks, 2, headings, Source("a.csv")) for chunks in ways]


@settings(max_examples=300, deadline=None)
@given(st.lists(LINES, max_size=12), st.sampled_from(["c", ""]), st.booleans(), st.integers(1, 40))
def test_any_plain_file_reads_alike(lines, last_heading, is_ended, piece):
    text = f"a,b,{last_heading}\n" + "".join(",".join(cells) + end for cells, end in lines)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(delimited, "_PIECE", piece)
        quick, general = both_ways(text if is_ended else text[:-1], ["a", "b", last_heading])
    assert quick == general


def test_a_short_row_and_a_long_one_do_not_pass_for_two_even_ones():
    quick, _ = both_ways("a,b,c\n1,2\n3,4,5,6\n", ["a", "b", "c"])
    assert quick == ([["1", "3"], ["2", "4"], ["", "5"]], [2, 3], {2: 2, 3: 4})


def test_an_endless_cell_far_down_is_refused_with_its_line():
    text = "a,b\n" + "1,2\n" * 20_000 + "3," + "x" * 200_000 + "\n"
    with pytest.raises(InputError, match=r"a\.csv, line 20002"):
        both_ways(text, ["a", "b"])
