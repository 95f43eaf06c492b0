# How much more PV does the village host if every household lowers its export as its voltage rises?
format: 1
name: Volt-watt in C
site: {latitude: 48.4, longitude: 10.5, timezone: Europe/Berlin}
period: {start: 2023-06-01, days: 7, step: 1min}
feeder: {file: ../../feeders/village/master.dss, nominal_v: 230, source_pu: 1.055}
households:
  - match: "*"
    demand: {annual_kwh: 4500, power_factor: 0.95}
    pv: {kwp: 8}
    strategy:
      fmu: volt_watt.fmu
      variables:
        pv_kw: P_pv
        load_kw: P_load
        voltage_pu: U
        grid_kw: {name: P_export, sign: -1}
        curtailed_kw: P_lost
        pv_kwp: P_peak
      parameters: {U_start: 246 V, lag: 5 min}
compare:
  strategy.parameters.floor: [100%, 40%]   # at 100 % the controller does nothing
hosting: {method: uniform}
