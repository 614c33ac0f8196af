"""The tunnel's forces against solutions that share no code with it."""

import math

import numpy as np
import pytest
from Pynite import FEModel3D
from scipy import sparse
from scipy.sparse.linalg import spsolve


def values(design):
    return {key: value for key, (value, _) in design.record.values.items()}


def random_changes(seed):
    rng = np.random.default_rng(seed)
    diameter = rng.uniform(2.5, 7)
    axis = rng.uniform(1.2 * diameter, 18.3 - diameter / 2)
    return {
        "geometry__outer_diameter": diameter,
        "geometry__inner_diameter": diameter - 2 * rng.uniform(0.2, 0.4),
        "geometry__width": rng.uniform(0.9, 1.6),
        "axis_depth": axis,
        "ground__water_depth": axis + rng.uniform(-0.9, 0.6) * diameter,
        "loads__earth_pressure": rng.uniform(60, 200),
        "loads__subgrade_modulus": rng.uniform(0, 5e4),
        "loads__lateral_coefficient": rng.uniform(0.35, 0.8),
        "loads__soil_and_water": ("apart", "together")[seed % 2],
        "earthquake__response_velocity": rng.uniform(0.1, 0.6),
        "ring__rigidity_ratio": rng.uniform(0.6, 1),
        "ring_bolts__stiffness": 10 ** rng.uniform(4.5, 6),
    }


def bar_on_springs(found, cells=3000):
    """The extreme forces in one wavelength of a bar whose stiffness is EA_C when shortened and EA_T when stretched."""
    step = found["ground.axial_wavelength"] / cells
    # The horizontal and the vertical wave, both at 45 degrees, as one wave along the axis.
    amplitude = math.hypot(1, 0.75) * found["ground.displacement.axis.horizontal"] / math.sqrt(2)
    ground, spring = amplitude * np.sin(np.arange(cells) * math.tau / cells), found["ground.spring.axial"]
    strain = sparse.diags([-1.0, 1.0, 1.0], [0, 1, 1 - cells], (cells, cells)) / step
    soft, stiff = (found[f"longitudinal.{side}.axial_stiffness"] for side in ("tension", "compression"))
    moved, rigidity = ground, None
    while not np.array_equal(rigidity, rigidity := np.where(strain @ moved > 0, soft, stiff)):
        moved = spsolve(
            (strain.T @ sparse.diags(rigidity) @ strain + spring * sparse.eye(cells)).tocsc(), spring * ground
        )
    force = rigidity * (strain @ moved)
    return force.max(), -force.min()


def test_tension_is_712_kn_and_not_the_33_6_of_the_worked_example(ring):
    found = values(ring())
    tension, compression = bar_on_springs(found)
    assert tension == pytest.approx(712.2, abs=0.1)
    assert found["longitudinal.tension.design.axial_force"] == pytest.approx(tension, rel=1e-4)
    assert found["longitudinal.compression.design.axial_force"] == pytest.approx(compression, rel=1e-4)


@pytest.mark.parametrize("seed", range(4))
def test_axial_forces_of_random_tunnels_are_those_of_the_bar(ring, seed):
    found = values(ring(**random_changes(seed)))
    ours = [found[f"longitudinal.{side}.design.axial_force"] for side in ("tension", "compression")]
    assert ours == pytest.approx(bar_on_springs(found), rel=1e-4)


class PyniteRing:
    """A design's ring and loads, rebuilt from its input and its ground model."""

    def __init__(self, design):
        self.found, self.site, shape = values(design), design.conditions, design.geometry
        self.radius = (shape.outer_diameter + shape.inner_diameter) / 4
        self.thickness = (shape.outer_diameter - shape.inner_diameter) / 2
        self.crown = self.site.axis_depth - shape.outer_diameter / 2
        self.ei = 33e6 * self.thickness**3 / 12 * self.site.ring.rigidity_ratio
        self.angles = np.radians(np.arange(0, 360, 10))
        self.points = [(self.radius * math.sin(a), self.radius * math.cos(a)) for a in self.angles]

    def model(self):
        model = FEModel3D()
        model.add_material("unit", 1, 1, 0.2, 0)
        model.add_section("lining", 33e6 * self.thickness, self.ei, self.ei, self.ei)
        for i, (x, y) in enumerate(self.points):
            model.def_support(model.add_node(f"N{i}", x, y, 0), False, False, True, True, True)
        for i in range(36):
            model.add_member(f"M{i}", f"N{i}", f"N{(i + 1) % 36}", "unit", "lining")
        return model

    def forces(self, model):
        """(M, Q, N) at the start of each element."""
        model.analyze_linear(check_stability=False)
        rows = [(m.f()[:, 0], m.T()[2, 2]) for m in model.members.values()]
        return np.array([(-f[5] * side, f[1] * side, f[0]) for f, side in rows]).T

    def normal(self):
        ground, loads, model = self.site.ground, self.site.loads, self.model()
        apart = loads.soil_and_water == "apart"
        stress = ground.effective_stress if apart else ground.total_stress
        top = loads.earth_pressure + apart * ground.water_pressure(self.crown)

        def side(y):
            z = self.site.axis_depth - y
            soil = loads.earth_pressure + stress(z) - stress(self.crown)
            return max(loads.lateral_coefficient * soil + apart * ground.water_pressure(z), ground.water_pressure(z))

        k, r = loads.subgrade_modulus, self.radius
        q = max(0, k * (2 * top - side(r) - side(-r)) * r**4 / (24 * (self.ei + 0.0454 * k * r**4)))
        weight = self.found["ring.normal.load.self_weight"]
        for i in range(36):
            for j in ((i - 1) % 36, (i + 1) % 36):
                (x, y), (x2, y2) = self.points[i], self.points[j]
                own, other = (side(h) + q * max(0, 1 - math.sqrt(2) * abs(h) / r) for h in (y, y2))
                model.add_node_load(f"N{i}", "FX", -math.copysign(1, x + x2) * abs(y - y2) * (2 * own + other) / 6)
                pressure = -top if y + y2 > 0 else top + math.pi * weight
                model.add_node_load(f"N{i}", "FY", pressure * abs(x - x2) / 2 - weight * math.pi * r / 36)
        model.def_support("N27", True, True, True, True, True)
        model.def_support("N9", False, True, True, True, True)
        return self.forces(model)

    def seismic(self):
        """The far ends of the springs are moved with the ground."""
        found, ground, model, arc = self.found, self.site.ground, self.model(), math.tau * self.radius / 36
        swing, modulus = (
            found["ground.response_velocity"] * found["ground.natural_period"],
            found["ground.shear_modulus"],
        )
        poisson = 0.5 - 0.05 * min(1, ground.water_depth / 18.4)
        spring = 6 * modulus / (5 - 6 * poisson) / self.radius * arc
        for i, (angle, (x, y)) in enumerate(zip(self.angles, self.points, strict=True)):
            z, sin, cos = self.site.axis_depth - y, math.sin(angle), math.cos(angle)
            for name, dx, dy, stiffness in ((f"R{i}", sin, cos, spring), (f"T{i}", cos, -sin, spring / 3)):
                model.def_support(model.add_node(name, x + dx, y + dy, 0), False, True, True, True, True, True)
                model.def_node_disp(name, "DX", 2 / math.pi**2 * swing * math.cos(math.pi * z / 36.8))
                model.add_spring(name, f"N{i}", name, stiffness)
            layer = ground.layer_at(z)
            strength = layer.cohesion + ground.effective_stress(z) * math.tan(math.radians(layer.friction_angle))
            shear = min(strength, modulus * swing * math.sin(math.pi * z / 36.8) / (math.pi * 18.4))
            model.add_node_load(f"N{i}", "FX", shear * arc * cos)
            model.add_node_load(f"N{i}", "FY", shear * arc * sin)
        return self.forces(model)


@pytest.mark.parametrize("seed", range(4))
def test_random_rings_across_layers_and_water_agree_with_pynite(ring, seed):
    theirs = PyniteRing(ring(**random_changes(seed)))
    normal, seismic = theirs.normal(), theirs.seismic()
    moment, shear, _ = normal + seismic
    expected = {
        "normal.crown.moment": normal[0, 0],
        "normal.springline.moment": normal[0, 9],
        "normal.invert.axial_force": normal[2, 18],
        "normal.max_shear": abs(normal[1]).max(),
        "seismic.max_moment": abs(seismic[0]).max(),
        "seismic.max_axial_force": abs(seismic[2]).max(),
        "combined.max_moment.moment": moment.max(),
        "combined.min_moment.moment": moment.min(),
        "combined.max_shear.shear": shear[abs(shear).argmax()],
    }
    assert {key: theirs.found[f"ring.{key}"] for key in expected} == pytest.approx(expected, rel=1e-6)


def test_fine_ring_meets_the_closed_forms_of_the_customary_method(ring):
    found = values(ring(ring__elements=144))
    names = "vertical_pressure horizontal_pressure.top horizontal_pressure.bottom ground_reaction self_weight"
    p, top, bottom, q, weight = (found[f"ring.normal.load.{name}"] for name in names.split())
    crown = (p - top) / 4 - 5 / 48 * (bottom - top) - 0.1190 * q + (3 * math.pi / 8 - 5 / 6) * weight
    assert found["ring.normal.crown.moment"] == pytest.approx(crown * 1.6**2, rel=2e-3)


def test_loosening_pressure_in_one_dry_layer_is_terzaghis(ring):
    layer = {"thickness": 60, "kind": "sand", "n_value": 30, "unit_weight": 18, "cohesion": 5, "friction_angle": 20}
    found = values(ring(ground={"layers": [layer]}, axis_depth=41.7, loads__earth_pressure=None))
    half, friction = 1.7 / math.tan(math.radians(27.5)), math.tan(math.radians(20))
    fade = math.exp(-friction * 40 / half)
    expected = (18 * half - 5) / friction * (1 - fade) + 10 * fade
    assert expected > 2 * 3.4 * 18
    assert found["ring.normal.load.vertical_pressure"] == pytest.approx(expected)


def test_full_overburden_under_shallow_cover_and_in_soft_clay(ring):
    shallow = values(ring(axis_depth=4.7, loads__earth_pressure=None))
    assert shallow["ring.normal.load.vertical_pressure"] == pytest.approx(10 + 1.89 * 17.5 + 1.11 * (8.5 + 10))
    clay = {"thickness": 30, "kind": "clay", "n_value": 0, "unit_weight": 16, "cohesion": 0, "friction_angle": 0}
    soft = values(ring(ground__layers=[clay], loads__earth_pressure=None, loads__soil_and_water=None))
    assert soft["ring.normal.load.vertical_pressure"] == pytest.approx(10 + 16 * 9.3)
    assert soft["ring.normal.load.horizontal_pressure.bottom"] == pytest.approx(10 * (12.6 - 1.89))
