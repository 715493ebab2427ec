"""Finds and averages the cuts of a CSV with polars and numpy, on all cores. Prints one line a cut, with Fc first.

Usage: analyse.py FILE, with the columns time_s, fc and ft, and idle at both ends.
"""

import sys

import numpy
import polars

from mechanics import derive

BLOCK_S = 0.02
IDLE_S = 0.5


def loaded_spans(force: numpy.ndarray, zero: float, block: int) -> numpy.ndarray:
    """Pairs of rows between which the blocks' means exceed a tenth of the largest load."""
    blocks = force.size // block
    load = force[: blocks * block].reshape(blocks, block).mean(axis=1) - zero
    loaded = load > load.max() / 10
    return block * (numpy.flatnonzero(loaded[1:] != loaded[:-1]) + 1).reshape(-1, 2)


def main(path: str) -> None:
    recording = polars.read_csv(path)
    seconds = recording["time_s"].to_numpy()
    cutting = recording["fc"].to_numpy()
    thrust = recording["ft"].to_numpy()
    step_s = (seconds[999] - seconds[0]) / 999
    idle = round(IDLE_S / step_s)
    cutting_zero = cutting[:idle].mean()
    thrust_zero = thrust[:idle].mean()
    for entry, leave in loaded_spans(cutting, cutting_zero, round(BLOCK_S / step_s)):
        ramp = (leave - entry) // 10
        fc = cutting[entry + ramp : leave - ramp]
        ft = thrust[entry + ramp : leave - ramp]
        mean_fc = fc.mean() - cutting_zero
        mean_ft = ft.mean() - thrust_zero
        print(mean_fc, fc.std(), mean_ft, ft.std(), *derive(mean_fc, mean_ft), seconds[entry], seconds[leave])


main(sys.argv[1])
