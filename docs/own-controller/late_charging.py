from pythonfmu import Fmi2Causality, Fmi2Slave, Fmi2Variability, Real

INPUTS = ["pv_kw", "load_kw"]
OUTPUTS = ["grid_kw", "battery_kw", "curtailed_kw", "soc_kwh"]
PARAMETERS = ["pv_kwp", "feed_in_cap", "battery_kwh", "battery_kw_max", "charge_efficiency", "discharge_efficiency"]


class LateCharging(Fmi2Slave):
    """Charges only with what exceeds a share of the kWp, so that the battery still has room at noon."""

    def __init__(self, **kwargs: object) -> None:
        super().__init__(**kwargs)
        self.__dict__.update(dict.fromkeys(INPUTS + OUTPUTS + PARAMETERS, 0.0), threshold=0.3)
        for name in INPUTS + OUTPUTS:
            self.register_variable(Real(name, causality=Fmi2Causality["input" if name in INPUTS else "output"]))
        for name in [*PARAMETERS, "threshold"]:
            self.register_variable(Real(name, causality=Fmi2Causality.parameter, variability=Fmi2Variability.tunable))

    def do_step(self, time_s: float, step_s: float) -> bool:
        hours, surplus_kw = step_s / 3600, self.pv_kw - self.load_kw
        room_kw = min(self.battery_kw_max, (self.battery_kwh - self.soc_kwh) / self.charge_efficiency / hours)
        stock_kw = min(self.battery_kw_max, self.soc_kwh * self.discharge_efficiency / hours)
        charge_kw = max(0, min(surplus_kw - self.threshold * self.pv_kwp, room_kw))
        discharge_kw = max(0, min(-surplus_kw, stock_kw))
        self.soc_kwh += (charge_kw * self.charge_efficiency - discharge_kw / self.discharge_efficiency) * hours
        self.battery_kw = charge_kw - discharge_kw
        export_kw = surplus_kw - self.battery_kw
        self.curtailed_kw = max(0, export_kw - self.feed_in_cap * self.pv_kwp) if self.feed_in_cap >= 0 else 0
        self.grid_kw = self.curtailed_kw - export_kw
        return True
