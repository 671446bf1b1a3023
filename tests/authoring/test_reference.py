from pathlib import Path

from sitegen.authoring.reference import COMMAND, reference_text

PAGE = Path(__file__).parent.parent.parent / "docs/reference.md"


def test_the_page_is_up_to_date():
    is_current = PAGE.read_text(encoding="utf-8") == reference_text()
    assert is_current, f"Run {COMMAND}"


def test_a_key_has_its_place_meaning_unit_and_clause():
    line = "| `A_FTM` **year** | Area that received nitrogen. | ha |  | Equation (5) |"
    assert line in reference_text()
