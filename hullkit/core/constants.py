"""Physical constants."""

SEA_WATER = 1.025  # t/m³
GRAVITY = 9.81  # m/s², as the IMO and class rules write it
KNOT = 1852 / 3600  # m/s
