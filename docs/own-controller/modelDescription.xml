<?xml version="1.0" encoding="UTF-8"?>
<fmiModelDescription fmiVersion="2.0" modelName="Volt-watt home" guid="volt-watt-1">
  <CoSimulation modelIdentifier="volt_watt" canHandleVariableCommunicationStepSize="true"/>
  <UnitDefinitions>
    <Unit name="W"/>
    <Unit name="V"/>
    <Unit name="s"/>
  </UnitDefinitions>
  <ModelVariables>
    <ScalarVariable name="P_pv" valueReference="0" causality="input">
      <Real unit="W" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="P_load" valueReference="1" causality="input">
      <Real unit="W" start="0"/>
    </ScalarVariable>
    <ScalarVariable name="U" valueReference="2" causality="input">
      <Real unit="V" start="230"/>
    </ScalarVariable>
    <ScalarVariable name="P_export" valueReference="3" causality="output">
      <Real unit="W"/>
    </ScalarVariable>
    <ScalarVariable name="P_lost" valueReference="4" causality="output">
      <Real unit="W"/>
    </ScalarVariable>
    <ScalarVariable name="P_peak" valueReference="5" causality="parameter" variability="fixed">
      <Real unit="W" start="5000"/>
    </ScalarVariable>
    <ScalarVariable name="U_start" valueReference="6" causality="parameter" variability="fixed">
      <Real unit="V" start="244"/>
    </ScalarVariable>
    <ScalarVariable name="U_end" valueReference="7" causality="parameter" variability="fixed">
      <Real unit="V" start="253"/>
    </ScalarVariable>
    <ScalarVariable name="floor" valueReference="8" causality="parameter" variability="fixed">
      <Real min="0" max="1" start="0.4"/>
    </ScalarVariable>
    <ScalarVariable name="lag" valueReference="9" causality="parameter" variability="fixed">
      <Real unit="s" start="300"/>
    </ScalarVariable>
  </ModelVariables>
  <ModelStructure>
    <Outputs>
      <Unknown index="4" dependencies=""/>
      <Unknown index="5" dependencies=""/>
    </Outputs>
    <InitialUnknowns>
      <Unknown index="4"/>
      <Unknown index="5"/>
    </InitialUnknowns>
  </ModelStructure>
</fmiModelDescription>
