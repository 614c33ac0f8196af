"""The seismic rules of buried conduits, against the figures that the two worked examples print."""

import math

import pytest

from analysis.standards import example_seismic_box as example
from analysis.standards import highway_bridges_2012, sewer_seismic_2014, utility_tunnels
from analysis.standards.example_shield_tunnel import capacity, cross_section, longitudinal
from analysis.standards.sewer_seismic_2006 import LEVEL_1_VELOCITY

BOX = {
    "2-2 Vs of sand": (lambda: highway_bridges_2012.shear_wave_velocity(2, clay=False), 100.794),
    "2-2 Vs of clay": (lambda: highway_bridges_2012.shear_wave_velocity(3, clay=True), 144.225),
    "2-2 TG": (lambda: example.characteristic_period(0.17642), 0.706),
    "2-3 Ts": (lambda: utility_tunnels.PERIOD_FACTOR * 0.706, 0.883),
    "2-5 VDS": (lambda: example.surface_velocity(24.7, 0.8825), 111.955),
    "2-6 Gs": (lambda: example.shear_modulus(16.45, example.GRAVITY, 111.955), 21038.18),
    "2-7 K3": (lambda: utility_tunnels.SPRING_FACTORS[2] * 21038.18, 63114.55),
    "3-1 L": (lambda: example.wavelength(98.8, 264.75), 143.899),
    "3-2 Uh": (lambda: example.horizontal_displacement(LEVEL_1_VELOCITY, 0.8825, 3.518, 24.7), 0.04185),
    "4-1 L'": (lambda: example.apparent_wavelength(143.899), 203.504),
    "4-1 α1": (lambda: example.axial_transfer(example.axial_lambda(21038.18, 2.5e7 * 6.6), 203.504), 0.1180),
    "4-1 ξ1": (lambda: utility_tunnels.axial_joint_factor(143.899), 0.1174),
    "4-1 Ph": (lambda: example.axial_force(0.118 * 0.1174, 2.5e7 * 6.6, 143.899, 0.04185), 2088.33),
    "4-1 P'": (lambda: example.combined_axial_force(2088.33, 1566.25), 2610.42),
    "4-2 α2": (lambda: example.bending_transfer(example.bending_lambda(21038.18, 2.5e7 * 14.05), 143.899), 0.9428),
    "4-2 ξ2": (lambda: utility_tunnels.horizontal_joint_factor(143.899, 0.08797), 0.1178),
    "4-2 ξ3": (lambda: utility_tunnels.vertical_joint_factor(143.899, 0.11812), 0.3014),
    "4-2 Mh": (lambda: example.bending_moment(0.9428 * 0.1178, 2.5e7 * 14.05, 143.899, 0.04185), 3113.52),
    "4-2 M'h": (lambda: example.combined_moment(3113.5215), 2201.5921),
    "6-1 θ": (lambda: example.bend_angle(0.04292, 0.04041, 5.4), 0.00251 / 5.4),
    "6-2 CA": (lambda: example.joint_displacement_factor(0.2823, 0.7719), 6.184),
    "6-2 u": (lambda: example.pull_out(0.118, example.axial_displacement(0.04185), 6.184), 0.0216),
}
TUNNEL = {
    "3-3 a": (lambda: sewer_seismic_2014.LEVEL_2_SLOPE, 1.183),
    "3-3 Sv": (lambda: sewer_seismic_2014.level_2_velocity(0.375), 0.382),
    "3-3 plateau": (lambda: sewer_seismic_2014.level_2_velocity(0.9), 0.8),
    "4-4 EAT": (lambda: longitudinal.tension_rigidity(66_363_000, 55_302_500, 845_000), 998_739.659),
    "4-4 c": (lambda: longitudinal.neutral_axis_constant(845_000, 55_302_500), 1.619),
    "4-4 EIT": (lambda: longitudinal.tension_bending_rigidity(85_272_000, 1.064), 3_496_242),
    "5-2 Q": (lambda: longitudinal.shear_force(7073.205, 89.0), 499.351),
    "5-4 βC": (lambda: longitudinal.beta_c(14.802, 125.9, 0.033), 1.290),
    "5-5 σc": (lambda: longitudinal.segment_stress(19682.036, 1.532, 5001.511, 2.026, 3.4), 17.044),
    "5-5 fj": (lambda: longitudinal.bolt_force(210.981, 1.2, 33e6 * 2.026, 1.02, 1.625, 65_000), 13.834),
    "5-5 δt": (lambda: longitudinal.ring_elongation(33.564, 42_130_000, 845_000), 0.04052),
    "6 EI": (lambda: cross_section.bending_rigidity(0.8, 33e6, 0.2), 17_609),
    "6-2 ν": (lambda: cross_section.poisson_ratio(1.89, 18.4), 0.495),
    "6-2 ED": (lambda: cross_section.dynamic_modulus(0.495, 71_429), 213_572.71),
    "6-2 Kh": (lambda: cross_section.normal_spring(213_572.71, 0.495, 1.6), 131_950.123),
    "6-2 Ks": (lambda: cross_section.tangential_spring(131_950.123), 43_983.374),
    "6-2 τ": (lambda: cross_section.free_field_shear(71_429, 18.4, 0.382, 0.375, 9.4), 127.2848),
    "6-2 τmax": (lambda: cross_section.max_skin_shear(0, 99.36, 32), 62.087),
    "6-4 fvcd": (lambda: capacity.f_vcd(42), 0.695),
    "6-4 βd": (lambda: capacity.beta_d(115), 1.5),
    "6-4 βp": (lambda: capacity.beta_p(1588.8, 1200, 115), 1.048),
    "6-4 βn": (lambda: capacity.beta_n(capacity.decompression_moment(279.142, 150, 75), 11.992), 1.582),
    "6-4 Vcd": (lambda: capacity.v_cd(1.5, 1.048, 1.582, 0.695, 1200, 115, 1), 238.519),
    "6-6 Pb, with its second B": (lambda: 1.2 * cross_section.connector_tension(42.744, 125.632, 44.36, 85), 524.767),
}


@pytest.mark.parametrize(("found", "printed"), [*BOX.values(), *TUNNEL.values()], ids=[*BOX, *TUNNEL])
def test_printed_figure(found, printed):
    assert found() == pytest.approx(printed, rel=1e-3)


def test_ground_types_start_at_their_periods():
    assert [example.ground_type(period) for period in (0.199, 0.2, 0.599, 0.6)] == [1, 2, 2, 3]


def test_the_example_s_tension_zone_and_its_factor():
    before, after = (
        longitudinal.tension_zone_residual(eta, 125.9, 0.033, 0.267, 0.304, 0.966) for eta in (14.75, 14.85)
    )
    assert before > 0 > after
    assert math.floor(1000 * longitudinal.beta_t(14.802, 125.9, 0.267, 998_740, 0.966, 66_363_000, 0.304)) == 46


def test_axial_tension_counts_twice_against_the_shear_capacity():
    assert [capacity.beta_n(m_0, 10) for m_0 in (-6, -1, 0, 1, 11)] == pytest.approx([0, 0.8, 1, 1.1, 2])
