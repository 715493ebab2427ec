"""Times the mechanics in numpy on arrays of SAMPLES. Prints the median samples a second.

Usage: derive.py SAMPLES
"""

import statistics
import sys
import timeit

import numpy

from mechanics import derive

samples = int(sys.argv[1])
noise = numpy.random.default_rng(1)
fc, ft = noise.normal(1000, 20, samples), noise.normal(450, 10, samples)
calls = max(1, 10_000_000 // samples)
print(samples * calls / statistics.median(timeit.repeat(lambda: derive(fc, ft), number=calls, repeat=5)))
