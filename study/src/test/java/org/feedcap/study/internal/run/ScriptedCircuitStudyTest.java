package org.feedcap.study.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A whole study follows the script's switches, shapes and controls. */
class ScriptedCircuitStudyTest {
    private static final String STREET =
            """
            Set DefaultBaseFrequency=50
            New Circuit.street basekv=10 pu=1.0 bus1=mv mvasc3=100 mvasc1=100
            New Transformer.t1 buses=[mv lv] conns=[delta wye] kvs=[10 0.4] kvas=[250 250] xhl=4 %loadloss=1.2
            New LineCode.cable nphases=3 r1=0.32 x1=0.08 r0=1.28 x0=0.32 c1=0 c0=0 units=km normamps=215
            New Line.c bus1=lv bus2=c linecode=cable length=600 units=m
            New Load.h1 bus1=c kv=0.4 kw=2 pf=0.95
            """;
    private static final String MAY =
            """
            period: {start: 2023-05-15, days: 1, step: 10min}
            feeder: {file: feeder.dss, nominal_v: 230}
            households: [{demand: {from: feeder}, pv: {kwp: 5}}]
            """;

    @TempDir
    Path folder;

    private JsonNode summary(String lines, String yaml) throws IOException {
        Studies.write(folder, "feeder.dss", STREET + lines);
        Studies.run(folder, yaml);
        return Studies.summary(folder);
    }

    /** The reference has no tie. */
    @Test
    void anOpenTieWithAFuseOrAControlAddsNoHostingCapacity() throws IOException {
        String yaml = MAY + "hosting: {method: uniform, max_kwp: 200}\n";
        String tie =
                """
                New Line.tie bus1=lv bus2=c linecode=cable length=100 units=m
                New Fuse.f MonitoredObj=Line.tie
                New SwtControl.s SwitchedObj=Line.tie
                Set mode=daily number=1
                Open Line.tie 1
                Solve
                """;
        assertThat(summary(tie, yaml).at("/scenarios/0/hosting/kwp").asDouble())
                .isEqualTo(summary("", yaml).at("/scenarios/0/hosting/kwp").asDouble())
                .isBetween(10.0, 150.0);
    }

    /** The shape is 1 on the 135th day alone, which is 15 May. The reference has no shape. */
    @Test
    void aGeneratorsYearlyShapeBeginsInJanuary() throws IOException {
        String mill = "New Generator.mill bus1=c kv=0.4 kw=70 pf=1 vmaxpu=1.5";
        String shape =
                "New LoadShape.s npts=365 interval=24 mult=[" + "0 ".repeat(134) + "1" + " 0".repeat(230) + "]\n";
        assertThat(summary(shape + mill + " yearly=s", MAY)
                        .at("/scenarios/0/grid/v_max_pu")
                        .asDouble())
                .isCloseTo(summary(mill, MAY).at("/scenarios/0/grid/v_max_pu").asDouble(), within(1e-5))
                .isGreaterThan(1.08);
    }

    @Test
    void aControlThatDoesNotSettleIsNamedInTheResults() throws IOException {
        String hunting =
                """
                New Capacitor.c1 bus1=c kv=0.4 kvar=50 states=[0]
                New CapControl.c1 capacitor=c1 element=Line.c terminal=2 type=voltage ptratio=1 on=230.4 off=233 deadtime=0
                """;
        assertThat(summary(hunting, MAY).get("warnings"))
                .anyMatch(warning -> warning.asText().startsWith("The control capcontrol.c1 does not settle"));
    }
}
