"""The allowable stresses against the manuals' tables, and the base of every kind's materials."""

import pytest
from pydantic import ValidationError

from analysis.concrete import allowable, materials
from analysis.concrete.detailing import Detailing
from analysis.concrete.rebar import SIZES, parse_layout
from analysis.errors import InputError
from analysis.inputs import Provenance, field
from analysis.record import Record

TABLES = (allowable.bending_stress, allowable.shear_stress, allowable.reinforced_shear_stress, allowable.bond_stress)


class Materials(materials.Materials):
    strength_key = "strength"

    strength: float = materials.strength_field()
    concrete_stress: float = field("σca", "σca", default=8.0)
    shear_stress: float = field("τa1", "τa1", default=0.23)
    steel_stress: float = field("σsa", "σsa", default=180.0)

    def tabled(self, steel):
        return {
            "concrete_stress": allowable.bending_stress.at(self.strength),
            "shear_stress": allowable.shear_stress.at(self.strength),
        }


@pytest.mark.parametrize(
    ("strength", "printed"),
    [(24, [8, 0.23, 1.7, 1.6]), (27, [9, 0.24, 1.8, 1.7]), (30, [10, 0.25, 1.9, 1.8]), (40, [14, 0.27, 2.4, 2.0])],
)
def test_the_table_of_the_hyogo_manual(strength, printed):
    assert [table(strength) for table in TABLES] == printed
    cited = {table.at(strength).source.text.en for table in TABLES}
    assert cited == {"Retaining Wall Guideline pp. 79-80 [Hyogo Manual p. 3-14]"}


def test_the_standard_designs_of_the_kinki_manual():
    tables = (allowable.bending_stress, allowable.flat_shear_stress, *TABLES[2:])
    assert [table(18) for table in tables] + [allowable.flat_shear_stress(24)] == [6, 0.33, 1.5, 1.2, 0.39]
    assert {table.at(18).source.text.en for table in tables} == {"Kinki Manual, Roads p. 3-8"}


@pytest.mark.parametrize(
    ("table", "read"),
    [
        (allowable.bending_stress, [18, 21, 24, 27, 30, 40]),
        (allowable.flat_shear_stress, [18, 24]),
        (allowable.shear_stress, [24, 27, 30, 40]),
        (allowable.reinforced_shear_stress, [18, 24, 27, 30, 40]),
        (allowable.bond_stress, [18, 24, 27, 30, 40]),
        (allowable.modulus, [30]),
    ],
)
def test_only_the_entries_that_were_read_are_verified(table, read):
    assert [strength for strength in range(18, 61) if table.at(strength).source.verified] == read


def test_only_sd345_was_read():
    assert [grade for grade, steel in allowable.STEEL.items() if steel.source.verified] == ["SD345"]


def test_bars_and_laps_are_those_of_the_kinki_manual():
    laps = [Detailing().anchorage(number) for number in SIZES if number >= 13]
    assert laps == [410, 500, 600, 690, 790, 910, 1000, 1100, 1190, 1290, 1600]
    for size in SIZES.values():  # by the formulas under its table of sizes
        assert size.area == float(f"{0.7854 * size.diameter**2:.4g}")
        assert size.mass == float(f"{0.785 * size.area / 100:.3g}")


def test_a_stress_that_is_not_given_follows_the_strength_and_prints_its_source():
    given = Materials(strength=30, shear_stress=0.2).traced({"strength": Provenance("standard")})
    record = Record(detailed=True)
    record.given(given.suited_to(allowable.STEEL["SD345"]))
    assert [(row.value, row.origin, row.source) for row in record.blocks[0].rows[:3]] == [
        ("30", "standard", None),
        ("10", "default", allowable.bending_stress.at(30).source),
        ("0.2", "specified", None),
    ]
    assert given.concrete_stress == 8


def test_a_weak_concrete_gives_the_bond_stress_its_own_source():
    detailing = Detailing().traced({"grade": Provenance("standard")}).suited_to(21)
    bond = detailing.provenance("bond_stress")
    assert (detailing.bond_stress, bond.origin, bond.source.verified) == (1.4, "default", False)
    assert detailing.provenance("grade").origin == "standard"


def test_an_allowable_stress_over_its_cap_is_refused():
    assert Materials(strength=24, concrete_stress=12).concrete_stress == 12
    with pytest.raises(ValidationError, match=r"at most 12\.00") as refused:
        Materials(strength=24, concrete_stress=12.1)
    error = refused.value.errors()[0]["ctx"]["error"]
    assert (error.path, "12.00 以下" in error.text.ja) == ("concrete_stress", True)


@pytest.mark.parametrize(("most", "increase"), [(345, 1), (230, 1.5)])
def test_a_tension_over_the_yield_point_is_refused(most, increase):
    Materials(steel_stress=most).require_within_yield("SD345", "steel_stress", increase=increase)
    with pytest.raises(InputError, match="yield point of SD345") as refused:
        Materials(steel_stress=most + 1).require_within_yield("SD345", "steel_stress", increase=increase)
    assert refused.value.path == "materials.steel_stress"


@pytest.mark.parametrize("text", ["D17@250", "D16", "D16@30"])
def test_a_bad_layout_is_refused_in_both_languages(text):
    with pytest.raises(InputError) as refused:
        parse_layout(text)
    assert (refused.value.text.ja.isascii(), refused.value.text.en.isascii()) == (False, True)


def test_sd345_has_the_tensions_of_the_kinki_manual():
    steel = allowable.STEEL["SD345"]
    assert (steel.normal, steel.submerged, steel.basic, steel.source.clause) == (180, 160, 200, "p. 1-56")
