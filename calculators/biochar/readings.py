"""Where the proposal had to be interpreted. The prose is in content/readings/biochar.md."""

from calculators.biochar import baseline, emissions, leakage, removals
from calculators.biochar.baseline import BC_f, dC_DOM, dC_SOM, decays, feedstocks
from calculators.biochar.emissions import EF_elec, PE_elec, Q_elec
from calculators.biochar.leakage import L, L_stated
from calculators.biochar.removals import has_samples, samples
from calculators.engine import Count, Given, Reading, Sum
from calculators.project.facts import days, days_in_year, ex_ante

_always = days > 0
_is_loss = decays & (dC_DOM + dC_SOM < 0)

READINGS = (
    Reading("anaerobic baseline", "Section 3.2", Count(feedstocks, baseline.is_anaerobic) > 0),
    Reading("inertness", "Sections 3.3, 8.3 and 16.2", has_samples),
    Reading("limits", "Sections 3.6 and 4.2", _always),
    Reading("one name for two", "Sections 6.1 and 11.1", _always),
    Reading(
        "carbon as weighed",
        "Section 8.1",
        has_samples & removals.is_dry,
        (removals.CC.equals(removals.fixed_carbon),),
    ),
    Reading(
        "weighted mean",
        "Section 8.1",
        removals.is_weighted,
        (removals.CC_residue.equals(Sum(samples, removals.CC) / removals.n),),
    ),
    Reading("share of non-biogenic matter", "Section 9.3", emissions.by_share),
    Reading("other fuel", "Section 9.7", emissions.fuels_for("other") > 0),
    Reading(
        "kilograms of electricity",
        "Section 9.7",
        Count(emissions.electricity) > 0,
        (PE_elec.equals(Q_elec * EF_elec),),
    ),
    Reading("several feedstocks", "Sections 12.3 and 12.4", Count(feedstocks) > 1),
    Reading("modelled decay", "Section 12.4", Count(feedstocks, decays) > 0),
    Reading(
        "negative baseline",
        "Section 12.4",
        Count(feedstocks, _is_loss) > 0,
        (BC_f.equals(dC_DOM + dC_SOM, when=_is_loss),),
    ),
    Reading(
        "negative leakage", "Section 14", Given(L_stated) & (L_stated < 0), (L.equals(L_stated),)
    ),
    Reading(
        "leakage without a transfer",
        "Section 14",
        ~leakage.transferred & Given(L_stated) & (L_stated > 0),
        (L.equals(0),),
    ),
    Reading("sampling", "Sections 16.2 and 16.3", ~ex_ante & has_samples),
    Reading(
        "samples in a part of a year", "Sections 16.2 and 16.3", ~ex_ante & (days < days_in_year)
    ),
    Reading("idle year", "Section 16.2", removals.is_idle),
)
