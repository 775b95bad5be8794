"""What a run keeps, what it reports and what it refuses."""

import tracemalloc
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from hydrobook.errors import InputError, NoSolutionError, RangeWarning
from hydrobook.pipes.transient import AirVessel, Pipe, PumpStop, Reservoir, SurgeTank, Valve, simulate

TOP, VALVE, PUMP = Reservoir(head=150), Valve(flow=0.2, closing_time=1), PumpStop(flow=0.2)
PIPE = Pipe(length=1000, diameter=0.5, wave_speed=1000, friction_factor=0.02)
TANK = SurgeTank(area=1)
LINE = [TOP, PIPE, VALVE]


def test_histories_and_envelope_agree_with_the_field():
    run = simulate([TOP, PIPE, PIPE, VALVE], duration=30, places=[320], whole_field=True)
    assert run.field.head.shape == (301, 21)
    assert run.at(distance=320).distance == approx(300)
    assert np.array_equal(run.at(distance=320).flow, run.field.flow[:, 3])
    assert np.array_equal(run.envelope.highest_head, run.field.head.max(axis=0))
    assert np.array_equal(run.envelope.lowest_head, run.field.head.min(axis=0))


def test_a_thinned_history_keeps_true_samples_and_every_peak():
    line = [TOP, PIPE, AirVessel(air_volume=0.05), VALVE]
    full, thin = (simulate(line, duration=300, max_samples=n, warn=False).downstream for n in (10_000, 2000))
    assert thin.time.size <= 2000 < full.time.size
    kept = np.isin(full.time, thin.time)
    assert kept[0] and kept[-1]
    for name in ("head", "flow", "air_volume", "chamber_flow"):
        every, some = getattr(full, name), getattr(thin, name)
        assert np.array_equal(every[kept], some)
        for start in range(0, 300, 30):
            # Each stretch's extremes survive, unless a higher one lies in the same span of 2 s.
            within, near = abs(full.time - start) <= 5, abs(thin.time - start) <= 7
            assert some[near].max() >= every[within].max() and some[near].min() <= every[within].min()


def test_memory_does_not_grow_with_the_steps():
    def peak(duration):
        tracemalloc.start()
        simulate(LINE, duration=duration, max_samples=100)
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    assert peak(100) * 1.05 > peak(600)


def test_adjusted_wave_speeds_are_reported():
    run = simulate([TOP, PIPE, replace(PIPE, length=370), VALVE], duration=1)
    assert 0 < abs(run.wave_speed_adjustments).max() <= 0.01
    assert run.wave_speeds == approx(1000 * (1 + run.wave_speed_adjustments))
    assert sum([1000, 370] / run.wave_speeds) == approx(run.reaches * run.time_step)
    with pytest.warns(RangeWarning, match="wave speed of pipe 2"):
        simulate([TOP, PIPE, replace(PIPE, length=5), VALVE], duration=1)


@pytest.mark.parametrize(
    ("chamber", "message"),
    [(SurgeTank(area=0.05), "tank empties"), (AirVessel(air_volume=2, total_volume=2.2), "out of water")],
)
def test_an_emptied_chamber_is_reported(chamber, message):
    line = [PUMP, chamber, PIPE, Reservoir(head=10)]
    with pytest.warns(RangeWarning, match=message):
        simulate(line, duration=20, cavities=True)
    assert message in simulate(line, duration=20, cavities=True, warn=False).warnings[0]


def test_a_history_shows_only_what_its_place_has():
    shown = repr(simulate(LINE, duration=5).downstream)
    assert "opening" in shown and "m³/s" in shown and "air_volume" not in shown


@pytest.mark.parametrize(
    ("line", "options", "message"),
    [
        (PIPE, {}, "list its parts"),
        ([VALVE, PIPE, TOP], {}, "from a Valve to a Reservoir"),
        ([TOP, TANK, VALVE], {}, "at least one Pipe"),
        ([TOP, PIPE, VALVE, PIPE, TOP], {}, "between the ends"),
        ([TOP, PIPE, TANK, TANK, VALVE], {}, "Two tanks"),
        ([TOP, TANK, PIPE, VALVE], {}, "would do nothing"),
        ([TOP, PIPE, Valve(flow=0.2, opening=lambda time: 1 - time)], {}, "at 1.05 s it is -0.05"),
        ([PumpStop(flow=0.2, suction_head=200), PIPE, TOP], {}, "suction_head must lie"),
        ([PUMP, replace(PIPE, diameter=0.1), TOP], {"reaches": 2}, "reaches=11 or more"),
        (LINE, {"duration": 0}, "duration"),
        (LINE, {"reaches": 2.5}, "whole number"),
        (LINE, {"places": 500}, "list of distances"),
        (LINE, {"places": [1200]}, "no place at 1200 m"),
        (LINE, {"profile": [0, 10]}, "pairs"),
        (LINE, {"profile": [(0, 0), (900, 5)]}, "must cover"),
        (LINE, {"duration": 1e6, "whole_field": True}, "too much to keep"),
    ],
)
def test_bad_lines_and_options(line, options, message):
    with pytest.raises(InputError, match=message):
        simulate(line, **{"duration": 5} | options)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: replace(PIPE, length=np.array([1, 2])), "one number"),
        (lambda: replace(PIPE, wave_speed=np.nan), "not a finite"),
        (lambda: Valve(flow=1, opening=[(0, 100), (5, 0)]), "percent"),
        (lambda: Valve(flow=1, opening=[(5, 1), (0, 0)]), "each time must exceed"),
        (lambda: replace(VALVE, opening=np.cos), "not both"),
        (lambda: AirVessel(air_volume=2, total_volume=1), "must exceed"),
        (lambda: simulate(LINE, duration=1).field, "whole_field=True"),
        (lambda: simulate(LINE, duration=1).at(distance=500), r"places=\[500\]"),
    ],
)
def test_bad_parts_and_requests(make, message):
    with pytest.raises(InputError, match=message):
        make()


def test_lines_with_no_steady_state():
    with pytest.raises(NoSolutionError, match="cannot pass"):
        simulate([TOP, PIPE, Valve(flow=5)], duration=1)
    with pytest.raises(NoSolutionError, match=r"boil, 500\.0 m"):
        simulate(LINE, duration=1, profile=[(0, 0), (500, 170), (1000, 0)])
    with pytest.raises(NoSolutionError, match="stand empty"):
        simulate([PUMP, TANK, PIPE, TOP], duration=1, profile=[(0, 155), (1000, 0)])
