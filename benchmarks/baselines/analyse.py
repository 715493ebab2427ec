"""Finds and averages the cuts of a CSV with pandas, numpy and scipy. Prints one line a cut.

Usage: analyse.py FILE, with the columns time_s, fc and ft, and idle at both ends.
"""

import math
import sys

import numpy
import pandas
import scipy.signal

RAKE = math.radians(10)


def without_drift(force: numpy.ndarray, idle: int) -> numpy.ndarray:
    force -= numpy.linspace(force[:idle].mean(), force[-idle:].mean(), force.size)
    return force


def main(path: str) -> None:
    recording = pandas.read_csv(path)
    seconds = recording["time_s"].to_numpy()
    rate_hz = 999 / (seconds[999] - seconds[0])
    cutting, thrust = (without_drift(recording[name].to_numpy(), round(rate_hz / 2)) for name in ("fc", "ft"))
    level = scipy.signal.sosfiltfilt(scipy.signal.butter(4, 50, fs=rate_hz, output="sos"), cutting)
    loaded = level > level.max() / 10
    for entry, leave in numpy.flatnonzero(loaded[1:] != loaded[:-1]).reshape(-1, 2):
        ramp = (leave - entry) // 10
        fc, ft = cutting[entry + ramp : leave - ramp], thrust[entry + ramp : leave - ramp]
        along_face = fc * math.sin(RAKE) + ft * math.cos(RAKE)
        onto_face = fc * math.cos(RAKE) - ft * math.sin(RAKE)
        print(fc.mean(), fc.std(), ft.mean(), ft.std(), along_face.mean() / onto_face.mean(), seconds[entry], seconds[leave])


main(sys.argv[1])
