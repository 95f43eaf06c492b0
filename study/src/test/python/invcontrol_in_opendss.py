"""Lets OpenDSS's own InvControl run the homes' PV, and prints its largest difference from a series, in pu of 230 V.

Usage: invcontrol_in_opendss.py SCRIPT SERIES.csv SOURCE_PU KVA VOLT_VAR VOLT_WATT, where a curve is "x y x y ..." or
"none". Only demand and available PV are taken from the series. The loads must be single-phase and earthed.
"""

import csv
import sys

from dss import dss

script, series, source_pu, kva, volt_var, volt_watt = sys.argv[1:]
circuit = dss.ActiveCircuit


def define_curve(name: str, points: str) -> None:
    """OpenDSS extends a curve's last slope, so flat ends are spelled out."""
    xs, ys = points.split()[::2], points.split()[1::2]
    xs, ys = ["0.5", *xs, "1.5"], [ys[0], *ys, ys[-1]]
    dss.Text.Command = f"new xycurve.{name} npts={len(xs)} xarray=[{' '.join(xs)}] yarray=[{' '.join(ys)}]"


dss.AllowChangeDir = False
dss.Text.Command = "set defaultbasefrequency=50"
dss.Text.Command = f'redirect "{script}"'
dss.Text.Command = f"vsource.source.pu={source_pu}"
dss.Text.Command = "batchedit load..* vminpu=0.5 vmaxpu=1.5"
buses = {load.Name: circuit.ActiveCktElement.BusNames[0] for load in circuit.Loads}
for name, bus in buses.items():
    dss.Text.Command = (
        f"new pvsystem.{name} phases=1 bus1={bus} kv=0.23 kva={kva} pmpp={kva} kvarmax={kva} kvarmaxabs={kva}"
        " %cutin=0 %cutout=0 vminpu=0.5 vmaxpu=1.5 wattpriority=no"
    )
mode = (
    "combimode=vv_vw"
    if "none" not in (volt_var, volt_watt)
    else "mode=voltvar"
    if volt_watt == "none"
    else "mode=voltwatt"
)
for name, points, key in (("vv", volt_var, "vvc_curve1"), ("vw", volt_watt, "voltwatt_curve")):
    if points != "none":
        define_curve(name, points)
        mode += f" {key}={name}"
dss.Text.Command = (
    f"new invcontrol.all {mode} voltage_curvex_ref=rated refreactivepower=varmax voltwattyaxis=kvaratingpu"
    " deltaq_factor=0.2 deltap_factor=0.2 voltagechangetolerance=1e-5 varchangetolerance=1e-4"
    " activepchangetolerance=1e-4 eventlog=no"
)
dss.Text.Command = "set mode=snapshot maxcontroliter=2000 maxiterations=100 tolerance=1e-7"

difference_v, compared = 0.0, 0
with open(series, newline="") as file:
    for row in csv.DictReader(file):
        if all(float(row[f"{name}.pv_kw"]) > 0 for name in buses):
            for load in circuit.Loads:
                load.kW = float(row[f"{load.Name}.load_kw"])
                load.kvar = 0
            for name in buses:
                dss.Text.Command = f"pvsystem.{name}.irradiance={float(row[f'{name}.pv_kw']) / float(kva)}"
            circuit.Solution.Solve()
            assert circuit.Solution.Converged
            compared += 1
            for load in circuit.Loads:
                volts = circuit.ActiveCktElement.VoltagesMagAng[0]
                difference_v = max(difference_v, abs(volts - float(row[f"{load.Name}.v_max_v"])))
assert compared > 0
print(difference_v / 230)
