"""The elasto-plastic method: its elastic limit, equilibrium at every stage, and convergence with the mesh."""

import numpy as np
import pytest

from analysis.structures.excavation import Conditions, Geometry, pressures
from analysis.structures.excavation.site import cases
from analysis.structures.excavation.staged import Model
from analysis.structures.excavation.wall import candidates
from tests.analysis.structures.excavation.excavations import (
    BRACED,
    SITE,
    SOLDIER,
    checks,
    clay,
    dig,
    failures,
    sand,
    values,
)

LAYERS = [
    sand(3, 6, 19, 24.4, subgrade_modulus=4000),
    clay(7, 50, 8, 16, subgrade_modulus=5300),
    sand(5, 15, 19, 30, subgrade_modulus=10000, water_depth=9.0),
    clay(25, 150, 25, 18, subgrade_modulus=16800),
]
TRENCH = {"depth": 15.0, "strut_depths": [1, 4, 7, 10, 13], "plan_length": 20, "plan_width": 5, "strut_spacing": 5}
TRIAL = TRENCH | {"wall_section": "III", "wall_length": 18.0, "strut_sections": ["H300L"]}


def trench(geometry=TRIAL, **staging):
    return dig(
        geometry, LAYERS, method="elastoplastic", steel={"modulus": 2.1e5}, staging={"water_floor": False} | staging
    )


def model_of(geometry, layers, toe, water=2.0, **staging):
    given = {"surcharge": 10.0, "ground": {"layers": layers, "water_depth": water}, "staging": staging}
    conditions = Conditions.model_validate(given | {"method": "elastoplastic"})
    [site] = cases(Geometry.model_validate(BRACED | geometry), conditions, conditions.ground)
    return Model(site, candidates(site)[0], toe)


def test_the_example_as_recomputed_and_as_printed():
    got = values(trench())
    keys = ["wall.displacement", "wall.moment", "wall.shear", *(f"support.level_{n}.reaction" for n in range(1, 6))]
    found = np.array([got[key] for key in keys])
    assert found == pytest.approx([127.17, 287.84, 253.69, 56.69, 183.32, 378.59, 247.24, 31.68], rel=2e-3)
    printed = [130.26, 282.49, 277.37, 56.01, 182.62, 400.65, 194.88, 28.01]
    assert np.round(100 * (found / printed - 1)).tolist() == [-2, 2, -9, 1, 0, -6, 27, 13]
    assert got["wall.elastic_ratio"] == pytest.approx(0.39, abs=0.005)


def test_the_error_falls_with_the_square_of_the_mesh():
    runs = [values(trench(element_length=length)) for length in (0.2, 0.1, 0.05, 0.002)]
    for key in ("wall.displacement", "wall.moment", "wall.shear", "support.level_4.reaction"):
        errors = [abs(run[key] / runs[-1][key] - 1) for run in runs[:-1]]
        assert all(error < 0.25 * length**2 for error, length in zip(errors, (0.2, 0.1, 0.05), strict=True)), key


@pytest.mark.parametrize(
    ("geometry", "layers", "toe", "preloads"),
    [
        (TRIAL, LAYERS, 18.0, []),
        (TRIAL, LAYERS, 20.0, [30, 100, 200, 0, 50]),
        ({"wall_section": "IV", "head_depth": 0.5}, SITE, 18.0, []),
        (SOLDIER | {"wall_section": "H350"}, SITE, 14.0, [40, 40, 40]),
    ],
)
def test_every_stage_is_in_equilibrium(geometry, layers, toe, preloads):
    model = model_of(geometry, layers, toe, preloads=preloads)
    depths = np.array(model.site.geometry.strut_depths)
    run = model.run([1.5e5] * len(depths))
    assert run.collapsed is None
    assert len(run.states) == len(depths) + 1 + np.count_nonzero(preloads)
    for state in run.states:
        z, held = state.curves.depth, np.array(state.reactions) * model.wall.strip
        net, scale = (state.pushed - state.resisted).ravel(), np.trapezoid(state.pushed.ravel(), z)
        assert np.trapezoid(net, z) == pytest.approx(held.sum(), abs=1e-6 * scale)
        assert np.trapezoid(net * z, z) == pytest.approx(held @ depths[: len(held)], abs=1e-3 * scale)
        assert np.abs([state.curves.moment[[0, -1]], state.curves.shear[[0, -1]]]).max() < 1e-4
        assert (held >= 0).all()
        assert (state.resisted <= model.soils[state.stage].capacity + 1e-9).all()
        if not preloads:
            assert scale == pytest.approx(model.loads[state.stage][0].force, rel=1e-5)


def test_soil_that_cannot_yield_gives_the_elastic_closed_form():
    """Firm clay under a cantilever: Chang's pile under the load above the base, and a shift from the load below."""
    floor, spring, rigidity = 3.0, 9000.0, 0.45 * 2e8 * 38600e-8
    layers = [sand(floor, phi=30), clay(60, 2000, 10, subgrade_modulus=spring)]
    [state] = model_of({"depth": floor, "strut_depths": [], "wall_section": "IV"}, layers, 45.0, None).run([]).states
    force, moment = (10 * floor + 19 * floor**2 / 2) / 3, (10 * floor**2 / 2 + 19 * floor**3 / 6) / 3
    beta, below = (spring / (4 * rigidity)) ** 0.25, (0.5 - 0.01 * floor) * (10 + 19 * floor)
    at_floor = np.interp(floor, state.curves.depth, state.curves.displacement) / 1e3
    assert at_floor == pytest.approx((force + beta * moment) / (2 * rigidity * beta**3) + below / spring, 1e-3)
    t = 1 + 2 * beta * moment / force
    assert state.curves.peaks.moment == pytest.approx(
        force / 2 / beta * np.hypot(t, 1) * np.exp(-np.arctan(1 / t)), 1e-3
    )
    assert state.elastic_ratio == 1


def test_a_strut_starts_from_the_preceding_displacement_and_its_preload():
    """The last level goes in at the final excavation base, so nothing moves afterwards."""
    geometry = {"depth": 5.0, "strut_depths": [1.0, 4.0], "wall_section": "IV"}
    for preload in (0.0, 60.0):
        *_, before, final = model_of(geometry, SITE, 14.0, preloads=[0, preload]).run([2e5, 2e5]).states
        assert final.reactions[1] == pytest.approx(preload, abs=1e-3)
        assert final.preceding[1] == pytest.approx(np.interp(4.0, before.curves.depth, before.curves.displacement))


def test_preloading_holds_the_wall_back():
    plain, jacked = values(trench()), values(trench(preloads=[30, 100, 200, 120, 20]))
    assert jacked["stage_3.preload.level_3.reaction"] == 200
    assert jacked["wall.displacement"] < plain["wall.displacement"]
    assert jacked["support.level_3.reaction"] > plain["support.level_3.reaction"]


def test_water_seeping_round_a_toe_in_sand_meets_at_one_pressure():
    site = model_of({}, [sand(40)], 15.0).site
    ka, k0, toe = 1 / 3, 0.5, 10 * 2 * 13 * 6 / (13 + 6)
    sides = pressures.lateral(site, 9.0, 15.0, seepage=True)
    assert sides.active.spans[-1].last == pytest.approx(ka * (10 + 19 * 15 - toe) + toe)
    assert sides.rest.spans[-1].last == pytest.approx(k0 * (19 * 6 - toe) + toe)


def test_a_wall_too_short_has_no_equilibrium():
    works = dig({"wall_length": 9.5, "wall_section": "IV"}, method="elastoplastic", detailed=True)
    [failed] = [check for key, check in checks(works).items() if key.endswith("equilibrium")]
    assert failed.verdict == "ng"
    assert "no equilibrium" in failed.reason.en
    assert "wall.moment" not in values(works)


def test_open_members_are_chosen_and_analysed_with_their_own_stiffness():
    chosen = trench(TRENCH | {"strut_spacing": 4.0})
    assert failures(chosen) == ["uplift.stage_4.layer_2.safety_factor"]
    struts = [level.strut.name for level in chosen.levels]
    assert len(set(struts)) > 1
    fixed = {"wall_section": chosen.wall.section.name, "wall_length": chosen.wall_length, "strut_sections": struts}
    assert values(trench(TRENCH | {"strut_spacing": 4.0} | fixed)) == pytest.approx(values(chosen))
    shorter = trench(TRENCH | {"strut_spacing": 4.0} | fixed | {"wall_length": chosen.wall_length - 0.5})
    assert "wall.elastic_ratio" in failures(shorter)


def test_the_end_walls_stand_on_the_longer_struts():
    def site(length, width):
        members = {"wall_section": "IV", "wall_length": 18.0, "strut_sections": ["H300L"], "strut_depths": [0.5, 4, 7]}
        return values(dig({"plan_length": length, "plan_width": width} | members, method="elastoplastic"))

    narrow, oblong, wide = site(9.0, 9.0), site(60.0, 9.0), site(60.0, 60.0)
    assert wide["wall.displacement"] > 1.02 * narrow["wall.displacement"]
    for key in ("wall.displacement", "wall.moment", "support.level_1.reaction", "support.level_2.reaction"):
        assert oblong[key] == pytest.approx(max(narrow[key], wide[key]))
