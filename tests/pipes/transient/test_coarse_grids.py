"""What lies between the nodes or within a step is seen, or the run says how many reaches would show it."""

import re
from dataclasses import replace

import pytest
from pytest import approx

from hydrobook.errors import NoSolutionError, UnlikelyInputWarning
from hydrobook.pipes.transient import AirVessel, FlowRamp, Pipe, PumpStop, Reservoir, Valve, simulate
from hydrobook.units import g

MAIN = Pipe(length=2000, diameter=0.5, wave_speed=1200, friction_factor=0.02)
SMOOTH = replace(MAIN, friction_factor=0)
RISING = [PumpStop(flow=0.05), MAIN, Reservoir(head=60)]
RISE_PER_FLOW = 1200 / (g * 0.19635)


def hill(place, top=45):
    return [(0, 0), (place - 10, 10), (place, top), (place + 10, 10), (2000, 10)]


def as_advised(line, **options):
    (warning,) = simulate(line, warn=False, **options).warnings
    return simulate(line, **options | {"reaches": int(re.search(r"reaches=(\d+)", warning)[1])})


@pytest.mark.parametrize("place", [30, 1050, 1385, 1975])
def test_a_summit_between_nodes_is_seen(place):
    coarse, fine = (
        simulate(RISING, duration=3, profile=hill(place), reaches=n, warn=False) for n in (20, 400)
    )
    assert fine.summits is None and place in coarse.summits.distance
    assert coarse.lowest_pressure_head == approx(fine.lowest_pressure_head, abs=0.2)
    assert coarse.lowest_pressure_head == approx(60 - 0.05 * RISE_PER_FLOW - 45, abs=0.4)
    assert coarse.vapour_time == approx(fine.vapour_time, abs=2 * coarse.time_step)
    assert f"{place}" in coarse.warnings[0]


def test_a_summit_under_a_gradual_surge():
    line = [Reservoir(head=80), MAIN, FlowRamp(flow=0, final_flow=0.2, closing_time=10)]
    coarse, fine = (simulate(line, duration=12, profile=hill(1050), reaches=n) for n in (20, 400))
    assert coarse.lowest_pressure_head == approx(fine.lowest_pressure_head, abs=0.1)


@pytest.mark.parametrize("place", [30, 1050, 1385])
def test_a_cavity_opens_at_a_summit_between_nodes(place):
    coarse, fine = (
        simulate(RISING, duration=6, profile=hill(place), reaches=n, cavities=True) for n in (20, 400)
    )
    assert coarse.lowest_pressure_head == approx(fine.lowest_pressure_head)
    assert coarse.largest_cavity == approx(fine.largest_cavity, rel=0.15)


def test_a_summit_in_a_pipe_of_one_reach_asks_for_more():
    run = as_advised(RISING, duration=6, profile=hill(1050), reaches=1, cavities=True)
    assert run.largest_cavity > 0


def test_a_summit_that_boils_in_steady_flow_is_refused():
    with pytest.raises(NoSolutionError, match="1050 m"):
        simulate(RISING, duration=1, profile=hill(1050, top=75))


@pytest.mark.parametrize(("lengths", "reaches"), [((2000, 2), 200), ((2000, 7), 20), ((13, 900, 31), 20)])
def test_the_advised_reaches_fit_a_short_pipe(lengths, reaches):
    line = [Reservoir(head=300), *(replace(SMOOTH, length=length) for length in lengths), Valve(flow=0.2)]
    run = as_advised(line, duration=4, reaches=reaches)
    assert abs(run.wave_speed_adjustments).max() <= 0.01
    assert run.highest_head - 300 == approx(0.2 * RISE_PER_FLOW, rel=0.03)


def with_pocket(air_volume):
    pipe = replace(SMOOTH, length=1200)
    return [Reservoir(head=150), pipe, AirVessel(air_volume=air_volume), Valve(flow=0.1)]


@pytest.mark.parametrize("air_volume", [0.001, 0.003, 0.01])
def test_the_advised_reaches_follow_a_small_air_vessel(air_volume):
    run = as_advised(with_pocket(air_volume), duration=1.9)
    assert run.highest_head - 150 == approx(0.1 * RISE_PER_FLOW, rel=1e-3)


@pytest.mark.parametrize("air_volume", [0.01, 0.02, 0.03, 0.05, 0.07, 0.1, 0.3])
def test_a_vessel_that_draws_no_warning_gives_the_reflected_peaks(air_volume):
    line = with_pocket(air_volume)
    run, fine = (simulate(line, duration=7.9, reaches=n, warn=False) for n in (20, 600))
    if run.warnings:
        run = as_advised(line, duration=7.9)
    assert (run.highest_head, run.lowest_head) == approx((fine.highest_head, fine.lowest_head), abs=1)


@pytest.mark.parametrize(
    ("call", "advice"),
    [
        (lambda: replace(MAIN, diameter=500), "mm"),
        (lambda: replace(MAIN, wave_speed=1.2), "km/s"),
        (lambda: replace(MAIN, wave_speed=3900), "ft/s"),
        (lambda: Reservoir(head=600_000), "pressure"),
        (lambda: simulate([PumpStop(flow=50), SMOOTH, Reservoir(head=60)], duration=1, warn=False), "L/s"),
        (lambda: simulate(RISING, duration=1, vapour_pressure=2.34), "kPa"),
        (lambda: simulate(RISING, duration=1, atmospheric_pressure=101.3), "kPa"),
    ],
)
def test_a_wrong_unit_is_named(call, advice):
    with pytest.warns(UnlikelyInputWarning, match=advice):
        call()
