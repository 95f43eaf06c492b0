package org.feedcap.dss.internal.opendss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.feedcap.dss.internal.opendss.Street.HOUSEHOLD;
import static org.feedcap.dss.internal.opendss.Street.HOUSEHOLD_V;
import static org.feedcap.dss.internal.opendss.Street.TIE;

import java.nio.file.Path;
import java.util.List;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.script.CrashGuard;
import org.feedcap.dss.internal.script.Script;
import org.feedcap.dss.internal.script.ScriptReader;
import org.feedcap.input.BadInputException;
import org.feedcap.input.internal.TemporaryFolder;
import org.feedcap.powerflow.internal.model.Feeder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Switches, taps and capacitors stand where the script leaves them. The reference is a script without the device. */
class SwitchesTest {
    private static final String CAPACITOR = "New Capacitor.c1 bus1=b1 kv=0.4 kvar=50 states=[0];";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "New Fuse.f MonitoredObj=Line.tie;Open Line.tie 1;Solve",
                "New Relay.r MonitoredObj=Line.tie MonitoredTerm=2;Open Line.tie 2",
                "New Recloser.r MonitoredObj=Line.l1 SwitchedObj=Line.tie;Open Line.tie 1",
                "New SwtControl.s SwitchedObj=Line.tie SwitchedTerm=1;Set mode=daily number=1;Open Line.tie 1;Solve",
                "New SwtControl.s SwitchedObj=Line.tie;Open Line.tie 1",
                "New SwtControl.s SwitchedObj=Line.tie normal=open state=closed;Reset",
                "New Fuse.f MonitoredObj=Line.tie action=open;Solve",
                "New Fuse.f MonitoredObj=Line.tie;Edit Fuse.f action=o",
                "New Recloser.r MonitoredObj=Line.tie action=opened",
                "New Fuse.f MonitoredObj=Line.tie ratedcurrent=2;Solve"
            })
    void aTieThatTheScriptLeavesOpenIsOpen(String lines) {
        assertThat(Street.volts(folder, HOUSEHOLD + TIE + lines)).isCloseTo(HOUSEHOLD_V, within(0.005));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "New Relay.r MonitoredObj=Line.tie type=current action=closed Normal=closed State=closed;Solve",
                "New SwtControl.s SwitchedObj=Line.tie action=Closed",
                "New Fuse.f MonitoredObj=Line.tie ratedcurrent=99 action=closed;Solve",
                "New Fuse.f MonitoredObj=Line.tie state=[open open open];Close Line.tie 1"
            })
    void aTieThatTheScriptLeavesClosedIsClosed(String lines) {
        assertThat(Street.volts(folder, HOUSEHOLD + TIE + lines))
                .isCloseTo(Street.volts(folder, HOUSEHOLD + TIE), within(1e-3))
                .isGreaterThan(HOUSEHOLD_V + 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "New Recloser.r MonitoredObj=Line.tie phasetrip=1 shots=1;Solve;Set controlmode=static",
                "New Fuse.f MonitoredObj=Line.tie ratedcurrent=2;Solve;Disable Fuse.*;Set controlmode=static",
                "New Fuse.f MonitoredObj=Line.tie ratedcurrent=2;Solve;New Generator.g bus1=b1 kv=0.4 kw=1e-6"
            })
    void aTripThatIsStillPendingAtTheScriptsEndNeverHappens(String lines) {
        assertThat(Street.volts(folder, HOUSEHOLD + TIE + "Set controlmode=time;" + lines))
                .isCloseTo(Street.volts(folder, HOUSEHOLD + TIE), within(1e-3));
    }

    @Test
    void aSwitchThatTheScriptsOwnModeClosesIsNoted() {
        try (Feeder feeder = Street.open(
                folder, HOUSEHOLD + TIE + "New Fuse.f MonitoredObj=Line.tie;Open Line.tie 1;Set mode=daily")) {
            assertThat(feeder.notes()).anyMatch(note -> note.endsWith("after master.dss:11, line.tie is closed."));
        }
    }

    @Test
    void aFuseThatBlowsInTheScriptIsNamedAsTheCauseOfADeadCustomer() {
        assertThatThrownBy(() -> Street.open(folder, HOUSEHOLD + "New Fuse.f MonitoredObj=Line.l1;Solve"))
                .hasMessageContainingAll("master.dss:9", "fuse.f leaves line.l1 open", "'h1' has no voltage");
        assertThat(Street.volts(folder, HOUSEHOLD + "New Fuse.f MonitoredObj=Line.l1 ratedcurrent=99;Solve"))
                .isCloseTo(HOUSEHOLD_V, within(0.005));
    }

    @ParameterizedTest
    @ValueSource(strings = {"Set controlmode=off", "Set controlmode=static"})
    void aCapacitorThatItsControlSwitchedOnStaysOn(String last) {
        String control =
                "New CapControl.c capacitor=c1 element=Line.l1 terminal=2 type=voltage ptratio=1 on=228 off=260;";
        String lightLoad = "Edit Load.h1 kw=1;";
        assertThat(Street.volts(folder, HOUSEHOLD + CAPACITOR + control + "Solve;" + lightLoad + last))
                .isCloseTo(Street.volts(folder, HOUSEHOLD + CAPACITOR.replace("[0]", "[1]") + lightLoad), within(1e-3));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            New Generator.g bus1=b1 kv=0.4;Open Generator.g 1         | confuses open and closed on a Generator
            New Generator.g bus1=b1 kv=0.4;New Relay.r Generator.g 1  | relay.r switches generator.g
            Open Load.h1 1 2                                          | Only some conductors of load.h1 are open
            """)
    void whatTheEngineSwitchesWronglyIsRefused(String lines, String cause) {
        assertThatThrownBy(() -> Street.open(folder, HOUSEHOLD + lines))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            disable fuse.f                   | line.tie open at terminal 1 (conductor 1, 2, 3) | it is closed.
            open line.l1 2 3                 | line.l1 closed                   | open at terminal 2 (conductor 3).
            edit transformer.t1 taps=[1 1.1] | transformer.t1 closed with taps 1.0 1.0 | with taps 1.0 1.1.
            edit capacitor.c1 states=[1]     | capacitor.c1 closed with states 0.0     | with states 1.0.
            edit vsource.source pu=1.001     | load.h1 at 230.94 V without load        | at 231.17 V.
            """)
    void anEditOfOursThatChangesTheCircuitStopsTheRun(String edit, String scripted, String edited) {
        Path master =
                Street.write(folder, HOUSEHOLD + TIE + CAPACITOR + "New Fuse.f MonitoredObj=Line.tie;Open Line.tie 1");
        try (TemporaryFolder workspace = TemporaryFolder.create("feedcap-feeder");
                DssContext engine = new DssContext(workspace.path())) {
            Script script = ScriptReader.compile(master, engine, workspace, new CrashGuard() {}, null)
                    .script();
            List<ScriptLoad> loads = LoadReader.read(script);
            engine.run("calcvoltagebases");
            AsScripted asScripted = new AsScripted(script);
            asScripted.requireSame(loads);
            engine.run(edit);
            engine.run("calcvoltagebases");
            assertThatThrownBy(() -> asScripted.requireSame(loads))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContainingAll("The script leaves " + scripted, edited);
        }
    }

    /** Switching the capacitor moves the voltage, or the kvar, by more than the band. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
            capcontrol.x | capacitor=c1 element=Line.l1 terminal=2 type=voltage ptratio=1 on=226 off=227 deadtime=0
            capcontrol.y | capacitor=c1 element=Line.l1 type=kvar on=5 off=-5 deadtime=0
            """)
    void aControlThatDoesNotSettleIsNamed(String control, String properties) {
        String calm = "New SwtControl.calm SwitchedObj=Line.l1;";
        try (Feeder feeder = Street.open(folder, HOUSEHOLD + CAPACITOR + calm + "New " + control + " " + properties)) {
            assertThat(Street.volts(feeder, feeder.newInjections(1))[0]).isNaN();
            assertThat(feeder.unsettledControls()).containsExactly(control);
        }
    }
}
