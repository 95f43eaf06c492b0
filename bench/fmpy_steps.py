"""Steps the manual's Python controller in FMPy, with the three calls that FeedCap makes.

fmpy_steps.py FMU HOUSEHOLDS STEPS
"""

import math
import shutil
import sys

from fmpy import extract, read_model_description
from fmpy.fmi2 import FMU2Slave

STEP_S = 600.0
PLANT = {"pv_kwp": 8, "feed_in_cap": 0.5, "battery_kwh": 8, "battery_kw_max": 4}
PLANT |= {"charge_efficiency": 0.95, "discharge_efficiency": 0.95}

file, households, steps = sys.argv[1], int(sys.argv[2]), int(sys.argv[3])
description, folder = read_model_description(file, validate=False), extract(file)
references = {variable.name: variable.valueReference for variable in description.modelVariables}
inputs = [references[name] for name in ("pv_kw", "load_kw")]
outputs = [references[name] for name in ("grid_kw", "battery_kw", "curtailed_kw", "soc_kwh")]
day = [[max(0.0, -6 * math.cos(2 * math.pi * step / 144)), 0.5] for step in range(144)]

fmu = FMU2Slave(guid=description.guid, unzipDirectory=folder, modelIdentifier=description.coSimulation.modelIdentifier)
fmu.instantiate()
fmu.setReal([references[name] for name in PLANT], list(PLANT.values()))
fmu.setupExperiment()
fmu.enterInitializationMode()
fmu.exitInitializationMode()
# One instance makes the steps of all households, which only favours FMPy.
for step in range(households * steps):
    fmu.setReal(inputs, day[step % 144])
    fmu.doStep(step * STEP_S, STEP_S)
    fmu.getReal(outputs)
shutil.rmtree(folder)
