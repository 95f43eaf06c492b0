"""Writes seeded grids with every element that FeedCap translates, and pandapower's own results for them.

pandapower_grids.py FOLDER COUNT [OLD_FILE...]

An old file keeps its layout, with the elements that FeedCap refuses taken out of service.
"""

import json
import random
import sys
from pathlib import Path

import pandapower as pp


def save(text, folder, unbalanced=False):
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "net.json").write_text(text)
    net = pp.from_json(str(folder / "net.json"))
    (pp.runpp_3ph if unbalanced else pp.runpp)(net, numba=False)
    for table in ("bus", "line", "trafo"):
        net[f"res_{table}{'_3ph' if unbalanced else ''}"].to_csv(folder / f"res_{table}.csv", index_label="index")


def line(net, dice, start, end, km, **more):
    r, x = dice.uniform(0.12, 0.64), dice.uniform(0.07, 0.3)
    zero = {"r0_ohm_per_km": r * dice.uniform(2, 5), "x0_ohm_per_km": x * dice.uniform(1, 4), "c0_nf_per_km": 100}
    return pp.create_line_from_parameters(
        net, start, end, km, r, x, dice.uniform(10, 900), dice.uniform(0.14, 0.4), **zero, **more
    )


def station(net, dice, high, unbalanced):
    """A transformer and its street. Gives the street's buses."""
    buses = [pp.create_bus(net, 0.4)]
    pp.create_transformer_from_parameters(
        *(net, high, buses[0], dice.choice([0.25, 0.4]), dice.choice([20, 21]), dice.choice([0.4, 0.42])),
        vkr_percent=dice.uniform(0.8, 1.5),
        vk_percent=dice.choice([4, 6]),
        pfe_kw=0 if unbalanced else dice.uniform(0, 1.2),
        i0_percent=0 if unbalanced else dice.uniform(0, 2),
        shift_degree=150,
        tap_side=dice.choice(["hv", "lv"]),
        tap_neutral=1,
        tap_pos=dice.randint(-1, 3),
        tap_step_percent=2.5,
        tap_changer_type=dice.choice(["Ratio", "Ratio", None]),
        parallel=dice.choice([1, 2]),
        df=dice.choice([1, 0.8]),
        vector_group="Dyn",
        vk0_percent=dice.uniform(3, 8),
        vkr0_percent=1,
        mag0_percent=dice.choice([100, 10000]),
        mag0_rx=0,
        si0_hv_partial=0.9,
    )
    for _ in range(8):
        buses.append(pp.create_bus(net, 0.4, index=buses[-1] + dice.randint(1, 3)))
        start = dice.choice(buses[-3:-1])
        line(
            net,
            dice,
            start,
            buses[-1],
            dice.uniform(0.01, 0.06),
            parallel=dice.choice([1, 2]),
            df=dice.choice([1, 0.7]),
        )
        if unbalanced:
            kw = {f"p_{phase}_mw": dice.choice([0, dice.uniform(0, 0.008)]) for phase in "abc"}
            pp.create_asymmetric_load(net, buses[-1], **kw, q_b_mvar=0.001, scaling=0.9)
        else:
            pp.create_load(
                *(net, buses[-1], dice.uniform(0, 0.02), dice.uniform(0, 0.005)),
                scaling=dice.uniform(0.5, 1.2),
                name=dice.choice([None, "Haus 1.a", 'x" kw=9', "Müller"]),
                in_service=dice.random() < 0.9,
            )
    return buses


def grid(seed):
    """Odd seeds give unbalanced grids. Every fourth has plants that only OpenDSS can solve."""
    dice = random.Random(seed)
    unbalanced = seed % 2 == 1
    net = pp.create_empty_network(f_hz=dice.choice([50, 60]))
    source, near, far = (pp.create_bus(net, 20) for _ in range(3))
    short_circuit = {"s_sc_max_mva": 20, "rx_max": 0.3, "x0x_max": 1, "r0x0_max": 0.1}
    pp.create_ext_grid(net, source, dice.uniform(0.98, 1.03), dice.uniform(-40, 40), **short_circuit)
    line(net, dice, source, near, 2)
    line(net, dice, near, far, 3)
    one, other = station(net, dice, near, unbalanced), station(net, dice, far, unbalanced)
    # runpp_3ph passes over an sgen that has no type.
    pp.create_sgen(net, dice.choice(one), 0.03, type="wye", scaling=dice.uniform(0, 1.2))
    if unbalanced:
        pp.create_asymmetric_sgen(net, other[-1], p_a_mw=0.004, p_c_mw=0.002)
        return net, True
    pp.create_switch(net, one[-1], line(net, dice, one[-1], other[-1], 0.2), "l", closed=dice.random() < 0.5)
    pp.create_switch(net, far, line(net, dice, source, far, 9, g_us_per_km=5), "l", closed=False)
    line(net, dice, far, pp.create_bus(net, 20, in_service=False), 7)
    line(net, dice, one[0], one[-1], 0.1, in_service=False)
    for z_ohm in (0, 0.05):
        coupled = pp.create_bus(net, 0.4)
        pp.create_switch(net, coupled, dice.choice(other), "b", z_ohm=z_ohm)
        pp.create_load(net, coupled, 0.01)
    behind = pp.create_bus(net, 0.4)
    pp.create_impedance(net, one[2], behind, 0.02, 0.03, 0.1)
    pp.create_motor(net, behind, 0.008, 0.8, efficiency_percent=90, loading_percent=70)
    pp.create_storage(net, dice.choice(one), dice.uniform(-0.01, 0.01), 0.02, q_mvar=0.002)
    pp.create_shunt(net, dice.choice(other), dice.uniform(-0.01, 0.01), 0.001, vn_kv=0.42, step=2, max_step=2)
    island = pp.create_bus(net, 20)
    pp.create_ext_grid(net, island, 1.01)
    station(net, dice, island, False)
    if seed % 4 == 0:
        pp.create_sgen(net, dice.choice(other), 0.02, dice.choice([-0.007, 0.007]), scaling=0.8)
        pp.create_sgen(net, dice.choice(other), 0.01, -0.003, type="CHP")
        pp.create_ward(net, dice.choice(one), 0.004, 0.001, 0.003, -0.002)
    return net, False


def without_refused(file):
    root = json.loads(file.read_text())
    wrapped = isinstance(root.get("_object"), str)
    net = json.loads(root["_object"]) if wrapped else root.get("_object", root)
    for name in ("gen", "xward", "trafo3w", "trafo"):
        table = json.loads(net[name]["_object"])
        column = "tap_dependent_impedance" if name == "trafo" else "in_service"
        for row in table["data"] if column in table["columns"] else []:
            row[table["columns"].index(column)] = False
        net[name]["_object"] = json.dumps(table)
    return json.dumps({**root, "_object": json.dumps(net)} if wrapped else root)


if __name__ == "__main__":
    for number in range(int(sys.argv[2])):
        drawn, by_phase = grid(number)
        save(pp.to_json(drawn), Path(sys.argv[1], str(number)), by_phase)
    for place, old in enumerate(sys.argv[3:]):
        save(without_refused(Path(old)), Path(sys.argv[1], f"old-{place}"))
