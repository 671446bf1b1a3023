import pytest

from tests.biochar.projects import biochar

BURNT = 'feedstocks.a = { baseline = "burning", Q_DOM = 3000, CC_DOM = 10 }'


def decayed(ALLOM=50, model="Century"):
    return (
        f'feedstocks.b = {{ baseline = "decay", Q_DOM = 3000, model = "{model}", '
        f"dC_ALLOM = {ALLOM}, dC_DOMNoPr = 20, dC_ALLSOM = -5, dC_SOMNoPr = -15 }}"
    )


@pytest.mark.parametrize(("more", "tonnes"), [("", 440), (", f_BL = 0.1", 110)])
def test_burning(folder, more, tonnes):
    got = biochar(folder, feedstock=BURNT.replace(" }", f"{more} }}")).calc()
    assert (got["BC_sequest"], got["PR"]) == (tonnes, 2750 - tonnes)


@pytest.mark.parametrize(("ALLOM", "tonnes"), [(9, 440), (10, 440), (11, 441), (50, 480)])
def test_baselines_add_up_and_none_is_negative(folder, ALLOM, tonnes):
    assert biochar(folder, decayed(ALLOM), feedstock=BURNT).calc()["BC_sequest"] == tonnes


@pytest.mark.parametrize(("model", "status"), [("SCUAF 4", "pass"), ("Yasso", "warning")])
def test_another_model_is_a_warning(folder, model, status):
    assert biochar(folder, decayed(model=model)).calc().status("12.4[b]") == status


def test_an_anaerobic_baseline_fails(folder):
    got = biochar(folder, 'feedstocks.c = { baseline = "anaerobic", Q_DOM = 5 }').calc()
    assert (got.failed, got.credits) == ({"3.2"}, None)


def test_baseline_emissions_add_to_the_result(folder):
    got = biochar(folder, "baseline_emissions = { a.BE = 4, b.BE = 6 }").calc()
    assert (got["BC_net"], got["PR"]) == (-10, 2760)


@pytest.mark.parametrize("transferred", ["true", "false"])
@pytest.mark.parametrize(("stated", "counted"), [(-1, 0), (0, 0), (1, 1)])
def test_stated_leakage_counts_and_is_never_negative(folder, transferred, stated, counted):
    got = biochar(folder, f"equipment_transferred = {transferred}\nL = {stated}").calc()
    assert (got["L"], got["PR"]) == (counted, 2750 - counted)


def test_transferred_equipment_needs_its_leakage(folder):
    assert "L is missing" in biochar(folder, "equipment_transferred = true").error()
