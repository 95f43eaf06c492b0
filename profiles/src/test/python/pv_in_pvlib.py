"""One kWp under an EPW file's weather, with pvlib's versions of FeedCap's models.

    pv_in_pvlib.py FILE.epw TILT AZIMUTH

Prints the yearly kWh, and the hour of the standard-time day on which that energy is centred.
"""

from __future__ import annotations

import sys

import pandas as pd
from pvlib import iam, iotools, irradiance, pvsystem, solarposition, temperature


def hourly_kw(path: str, tilt: float, azimuth: float) -> pd.Series:
    weather, station = iotools.read_epw(path, coerce_year=2023)
    weather.index += pd.Timedelta(minutes=30)
    sun = solarposition.get_solarposition(weather.index, station["latitude"], station["longitude"])
    light = irradiance.get_total_irradiance(
        tilt,
        azimuth,
        sun.apparent_zenith,
        sun.azimuth,
        weather.dni,
        weather.ghi,
        weather.dhi,
        dni_extra=irradiance.get_extra_radiation(weather.index),
        albedo=0.2,
        model="haydavies",
    )
    incidence = irradiance.aoi(tilt, azimuth, sun.apparent_zenith, sun.azimuth)
    absorbed = light.poa_direct * iam.ashrae(incidence, b=0.05) + 0.95 * light.poa_diffuse
    cell_c = temperature.ross(absorbed, weather.temp_air, noct=20 + 0.03 * 800)
    return (0.88 * pvsystem.pvwatts_dc(absorbed, cell_c, 1, -0.004) - 0.005).clip(lower=0)


if __name__ == "__main__":
    kw = hourly_kw(sys.argv[1], float(sys.argv[2]), float(sys.argv[3]))
    print(kw.sum(), (kw * (kw.index.hour + 0.5)).sum() / kw.sum())
