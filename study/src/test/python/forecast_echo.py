"""A household in FMI 3 that shows points of its forecasts as outputs. It needs NumPy, as PythonFMU3's arrays do."""

import numpy as np
from pythonfmu3 import Dimension, Float64, Fmi3Causality, Fmi3Slave, Fmi3Variability, Int32


class ForecastEcho(Fmi3Slave):
    def __init__(self, **kwargs):
        super().__init__(**kwargs)
        self.time, self.forecast_step_s, self.fail_at_s = 0.0, 7200.0, 10**9
        self.register_variable(Float64("time", causality=Fmi3Causality.independent))
        tunable = {"causality": Fmi3Causality.parameter, "variability": Fmi3Variability.tunable}
        self.register_variable(Float64("forecast_step_s", **tunable))
        self.register_variable(Int32("fail_at_s", **tunable))
        self.load_kvar = 0.0
        self.register_variable(Float64("load_kvar", causality=Fmi3Causality.input))
        self.array("weights", [1.0, 10.0], **tunable)
        for name in ("measured", "pv_forecast_kw", "buy_forecast"):
            self.array(name, [0.0, 0.0, 0.0], causality=Fmi3Causality.input)
        self.array("result", [0.0, 0.0], causality=Fmi3Causality.output)

    def array(self, name, values, **kwargs):
        setattr(self, name, np.array(values))
        self.register_variable(Float64(name, dimensions=[Dimension(start=str(len(values)))], **kwargs))

    def do_step(self, time_s, step_s):
        if time_s >= self.fail_at_s:
            raise ValueError("100%s sure that the plan is infeasible")
        echo = self.weights[0] * self.pv_forecast_kw[1] + self.weights[1] * self.buy_forecast[2]
        self.result = np.array([self.measured[1] - self.measured[0], echo])
        return True
