"""R, F, N, Fs, Fn, mu and power, of numbers or of numpy arrays, at a rake of 10°, a shear angle of 25° and 100 m/min."""

import math
from typing import TypeVar

Force = TypeVar("Force")

SIN_RAKE, COS_RAKE = math.sin(math.radians(10)), math.cos(math.radians(10))
SIN_SHEAR, COS_SHEAR = math.sin(math.radians(25)), math.cos(math.radians(25))
SPEED_M_S = 100 / 60


def derive(fc: Force, ft: Force) -> tuple[Force, ...]:
    friction = fc * SIN_RAKE + ft * COS_RAKE
    normal = fc * COS_RAKE - ft * SIN_RAKE
    shear = fc * COS_SHEAR - ft * SIN_SHEAR
    shear_normal = fc * SIN_SHEAR + ft * COS_SHEAR
    return (fc * fc + ft * ft) ** 0.5, friction, normal, shear, shear_normal, friction / normal, fc * SPEED_M_S
