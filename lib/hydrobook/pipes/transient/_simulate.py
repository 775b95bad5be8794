"""The one call that runs a line."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from hydrobook import _doubts, _inputs, _likely
from hydrobook._notation import written
from hydrobook.errors import RangeWarning
from hydrobook.pipes.transient import _line
from hydrobook.pipes.transient._grid import Array, Grid, nearest_node
from hydrobook.pipes.transient._march import march
from hydrobook.pipes.transient._nodes import Boundary
from hydrobook.pipes.transient._outcome import Transient
from hydrobook.pipes.transient._parts import check
from hydrobook.pipes.transient._record import Recorder
from hydrobook.pipes.transient._summits import Summits
from hydrobook.units import atm, g, rho

_LARGE_ADJUSTMENT = 0.05
_STEPS_TO_FILL = 2
"""With fewer steps in a chamber's time constant, a reflected peak can be out by a tenth of the surge."""
_MOST_FIELD_POINTS = 10**8


def simulate(
    line: Sequence[_line.Part],
    *,
    duration: float,
    reaches: int = 20,
    profile: Sequence[tuple[float, float]] | Array | None = None,
    cavities: bool = False,
    places: Sequence[float] | Array = (),
    whole_field: bool = False,
    max_samples: int = 10_000,
    density: float = rho,
    vapour_pressure: float = 2339.0,
    atmospheric_pressure: float = atm,
    warn: bool = True,
) -> Transient:
    """Follow a line from its steady state, as its valve starts to move or its pump trips at time 0.

    Parameters
    ----------
    line
        The parts in order: from a `Reservoir` to a `Valve` or a `FlowRamp`, or from a `PumpStop` or a
        `PumpRunDown` to a `Reservoir`. Between them lie pipes, and any surge tanks and air vessels.
    duration
        Time to follow, s, rounded up to a whole step.
    reaches
        The number of reaches into which the whole line is cut. With several pipes, up to twice as many are
        used if that spares their wave speeds from adjustment.
    profile
        (distance, elevation) pairs for the pipe's centre line, m. By default it lies level, on the datum.
        A summit between two nodes counts in `lowest_pressure_head` and `vapour_time`.
    cavities
        Whether the water parts when it reaches vapour pressure. If not, the result says when it should have.
    places
        Distances from the upstream end, m, at which to keep histories. Ends and joints always have them.
    whole_field
        Whether to keep every node at every step. Only this makes memory grow with `duration`.
    max_samples
        The greatest number of samples in a history. A longer run keeps the highs and lows of each span.
    density, vapour_pressure, atmospheric_pressure
        In kg/m³ and absolute Pa. The defaults are for cold water at sea level.
    warn
        Whether each of the result's `warnings` is also issued as a `RangeWarning`.

    Examples
    --------
    >>> from hydrobook.pipes.transient import Pipe, Reservoir, Valve
    >>> pipe = Pipe(length=1200, diameter=0.5, wave_speed=1200, friction_factor=0.02)
    >>> run = simulate([Reservoir(head=150), pipe, Valve(flow=0.2, closing_time=4)], duration=20)
    >>> print(f"{run.downstream.head.max():.1f} m")
    200.3 m
    """
    check(_inputs.positive, duration=duration, density=density, atmospheric_pressure=atmospheric_pressure)
    check(_inputs.non_negative, vapour_pressure=vapour_pressure)
    check(_inputs.count, reaches=reaches, max_samples=max_samples)
    _inputs.require(max_samples >= 100, "max_samples must be 100 or more.")
    _inputs.require(np.ndim(places) == 1, "places must be a list of distances, as in places=[500].")
    _inputs.finite(places=np.asarray(places))
    _likely.liquid_density(density=density)
    _likely.pressure(atmospheric_pressure=atmospheric_pressure, least_head=1)
    _likely.pressure(vapour_pressure=vapour_pressure, least_head=0.011)

    pipes, chambers = _line.split(line)
    _line.check_flows(line, pipes)
    grid = Grid(pipes, int(reaches), profile)
    steps = math.ceil(duration / grid.time_step * (1 - 1e-12))
    _inputs.require(
        not whole_field or steps * grid.distinct.size <= _MOST_FIELD_POINTS,
        f"The whole field would be {steps} steps of {grid.distinct.size} nodes, too much to keep. "
        "Use fewer reaches or a shorter duration, or ask for places instead.",
    )
    vacuum_head = grid.elevation - atmospheric_pressure / (density * g)
    vapour_head = vacuum_head + vapour_pressure / (density * g)
    upstream, downstream, head, flow = _line.steady_state(line[0], line[-1], grid, vapour_head, density)
    floor = vapour_head if cavities else np.full_like(head, -np.inf)
    boundaries = _line.boundaries(grid, (upstream, downstream), chambers, head, vacuum_head, floor)
    summits = Summits(grid, head, vapour_head, _line.calm_nodes(boundaries), cavities=cavities)
    _line.require_liquid(summits.distance, summits.steady_head, summits.vapour_head)

    recorder = Recorder(grid, summits, head, vapour_head, steps)
    recorder.keep_histories((nearest_node(grid.distance, x) for x in places), boundaries, int(max_samples))
    if whole_field:
        recorder.keep_field()
    for block in march(
        grid, boundaries, head, flow, steps, summits.cavity_floor(floor) if cavities else None
    ):
        recorder.add(block)

    doubts = (
        *_grid_doubts(grid, boundaries, recorder, cavities),
        *_run_doubts(boundaries, recorder, cavities),
    )
    for doubt in doubts if warn else ():
        _doubts.warn(doubt, RangeWarning)
    return Transient(
        envelope=recorder.envelope(),
        histories=recorder.histories(),
        vapour_time=recorder.vapour_time,
        warnings=doubts,
        _field=recorder.field(),
        steady_flow=flow,
        time_step=grid.time_step,
        reaches=int(grid.counts.sum()),
        wave_speeds=grid.wave_speeds,
        wave_speed_adjustments=grid.adjustments,
        largest_cavity=recorder.largest_cavity,
        summits=recorder.summit_envelope(),
    )


def _grid_doubts(
    grid: Grid, boundaries: Sequence[Boundary], recorder: Recorder, cavities: bool
) -> Iterator[str]:
    """Each way in which the grid is too coarse, with one number of reaches that mends them all."""
    worst = int(np.abs(grid.adjustments).argmax())
    is_misfit = abs(grid.adjustments[worst]) > _LARGE_ADJUSTMENT
    quick = {
        grid.distance.item(each.node): each.store.filling_time
        for each in boundaries
        if each.store and each.store.filling_time < _STEPS_TO_FILL * grid.time_step
    }
    summits = recorder.summit_envelope()
    unheld = np.empty(0)
    if summits and cavities:
        unheld = summits.distance[summits.lowest_head < summits.vapour_head - 1e-6]
    if not (is_misfit or quick or len(unheld)):
        return
    # A finer grid finds a higher peak, at which the air is stiffer still.
    time_step = min(quick.values(), default=math.inf) / (2 * _STEPS_TO_FILL)
    reaches = grid.reaches_for(time_step=time_step, each_pipe=2 if len(unheld) else 1)
    if is_misfit:
        yield (
            f"The wave speed of pipe {worst + 1} was changed by {written(grid.adjustments[worst], '%', 2)} "
            f"to fit the grid. Use reaches={reaches}."
        )
    for distance in quick:
        yield (
            f"The tank or vessel {written(distance, 'm')} along the line fills within two time steps, so "
            f"the grid cannot follow it. Use reaches={reaches}."
        )
    if len(unheld):
        yield (
            f"The water boils at the summit {written(unheld[0], 'm')} along the line, but that pipe has no "
            f"node to hold a cavity. Use reaches={reaches}."
        )


def _run_doubts(boundaries: Sequence[Boundary], recorder: Recorder, cavities: bool) -> Iterator[str]:
    if recorder.vapour_time is not None and not cavities:
        yield (
            f"The head falls below vapour pressure after {written(recorder.vapour_time, 's')}, "
            f"{written(recorder.vapour_distance, 'm')} along the line. Real water would part there, so later "
            "results do not hold. Simulate again with cavities=True."
        )
    for boundary in boundaries:
        for part in (boundary.end, boundary.store):
            if part and part.warning:
                yield part.warning
