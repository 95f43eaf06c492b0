model Lag "An inverter that reaches its export limit with a lag"
  input Real pv_kw(unit="kW", start=0);
  input Real load_kw(unit="kW", start=0);
  parameter Real pv_kwp = 5;
  parameter Real feed_in_cap = 0.5;
  parameter Real T(unit="s") = 10;
  output Real grid_kw(unit="kW");
  output Real curtailed_kw(unit="kW", start=0, fixed=true);
equation
  T*der(curtailed_kw) = max(0, pv_kw - load_kw - feed_in_cap*pv_kwp) - curtailed_kw;
  grid_kw = load_kw - pv_kw + min(pv_kw, max(0, curtailed_kw));
  annotation(experiment(StopTime=86400, Interval=1));
end Lag;
