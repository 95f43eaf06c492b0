package org.feedcap.dss.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.feedcap.dss.internal.opendss.FeederLoader;
import org.feedcap.dss.internal.opendss.FeederOptions;
import org.feedcap.input.Problem;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.testkit.Checkout;
import org.feedcap.testkit.ReferenceData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The reduced engine's taps and capacitors against OpenDSS's own controls, both running freely. */
class ControlAgreementTest {
    private static final int DAY = 1440;

    private static final String STREET =
            """
            Set DefaultBaseFrequency=50
            New Circuit.street bus1=mv basekv=10 pu=1 mvasc3=100 mvasc1=100
            New Transformer.t buses=[mv a] conns=[delta wye] kvs=[10 0.4] kvas=[100 100] %loadloss=1.3 xhl=4
            New Line.l bus1=a bus2=b r1=0.1 x1=0.1 r0=0.2 x0=0.2 c1=0 c0=0 length=1
            New Load.one bus1=b.1 phases=1 kv=0.23 kw=12 pf=0.95
            New Load.two bus1=b.2 phases=1 kv=0.23 kw=8 pf=0.95
            New Load.three bus1=b kv=0.4 kw=20 pf=0.9
            New Capacitor.c bus1=b kv=0.4 kvar=15
            New RegControl.r transformer=t winding=2 vreg=115 ptratio=2 band=2 delay=150
            New CapControl.c capacitor=c element=Line.l terminal=2 type=voltage ptratio=1 on=222 off=233 delay=120
            """;

    @TempDir
    Path folder;

    @Test
    @Tag("slow")
    void aWeekOfTheVillageWithATapChanger() {
        FeederOptions.TapChanger changer = new FeederOptions.TapChanger(
                List.of(), 9, 0.025, 1, 0.04, 10, false, (cause, remedy) -> new Problem("case", 0, cause, remedy));
        FeederOptions options = FeederOptions.DEFAULTS.with(new FeederOptions.Taps(null, changer));
        try (Feeder feeder = FeederLoader.open(Checkout.file("feeders/village/master.dss"), options)) {
            assertAgreement(feeder, 7 * DAY, 0.04, 0.3, 20);
        }
    }

    @Test
    void aDayOfIeee13() {
        Path master = ReferenceData.file("feeders/ieee13/13Bus/IEEE13Nodeckt.dss");
        try (Feeder feeder = FeederLoader.open(master, FeederOptions.DEFAULTS)) {
            assertAgreement(feeder, DAY, 0.02, 0.1, 30);
        }
    }

    @Test
    @Tag("slow")
    void aDayOfEpriJ1() {
        Path master = ReferenceData.file("feeders/epri-j1/Master_noPV.dss");
        try (Feeder feeder = FeederLoader.open(master, FeederOptions.DEFAULTS)) {
            Injections in = days(feeder, DAY, 0.03, 1, 0.1);
            PowerFlowResult ours = assertAgreement(feeder, in, 200);

            assertThat(ours.positions)
                    .as("each of the nine taps and three capacitors moves")
                    .hasDimensions(12, DAY);
            for (double[] row : ours.positions) {
                assertThat(Arrays.stream(row).filter(Double::isFinite).distinct())
                        .hasSizeGreaterThan(1);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "Set ControlMode=time",
                "Set ControlMode=time; Edit RegControl.r tapdelay=120 band=0.8; Edit CapControl.c deadtime=3000 delayoff=60",
                "Set ControlMode=time; Edit RegControl.r inversetime=yes delay=400",
                "Edit RegControl.r r=3 x=2 ctprim=150 ptphase=max vlimit=116.5",
                "Edit RegControl.r ptphase=min maxtapchange=1; Edit CapControl.c ptphase=avg",
                "Edit RegControl.r tapwinding=1 ptphase=2; Edit CapControl.c ptphase=min",
                "Edit Capacitor.c conn=delta; Edit CapControl.c on=385 off=403 ptphase=3",
                "Edit Transformer.t wdg=2 mintap=0.98 maxtap=1.02 numtaps=4; Solve"
            })
    @Tag("slow")
    void eachSettingActsAsInOpenDss(String edits) {
        try (Feeder feeder = Scripts.open(folder, STREET + edits.replace("; ", "\n"))) {
            assertAgreement(feeder, DAY / 2, 0.04, 0.5, 4);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Edit RegControl.r reversible=yes | a voltage regulator with settings for reverse power (regcontrol.r)",
                "Edit RegControl.r bus=b | a voltage regulator that measures at another bus (regcontrol.r)",
                "Edit RegControl.r ldc_z=2 | a voltage regulator with LDC_Z (regcontrol.r)",
                "Edit RegControl.r winding=1 vreg=5000 | a voltage regulator on a delta winding (regcontrol.r)",
                "Set ControlMode=event | a voltage regulator in the control mode event (regcontrol.r)",
                "Edit CapControl.c type=kvar on=9 off=-9 | a switched capacitor of the type kvar (capcontrol.c)",
                "Edit Capacitor.c numsteps=2 | a switched capacitor of several steps (capcontrol.c)"
            })
    void aSettingThatIsNotModelledIsNamed(String edit, String reason) {
        try (Feeder feeder = Scripts.open(folder, STREET + edit)) {
            assertThat(feeder.whyNotReducible()).contains("it has " + reason);
        }
    }

    /** Without its shape the source would stand still, and the taps would move less often than this asks. */
    @ParameterizedTest
    @ValueSource(strings = {"mult=[0.96 1 1.05 1.01]", "mult=[5.55 5.8 6.05 5.85] useactual=yes"})
    void aSourceFollowsItsShapeOnBothEngines(String points) {
        String shape = "New LoadShape.s npts=4 minterval=7.5 " + points + "\nEdit Vsource.source pu=1.02 daily=s\n";
        try (Feeder feeder = Scripts.open(folder, STREET + shape)) {
            Injections in = days(feeder, DAY / 4, 0, 1, 0.1);
            in.sourcePu = null;
            assertAgreement(feeder, in, 30);
        }
    }

    /** No voltage carries 10 MW here. The steps after a move share a tile, and resume from the one before. */
    @Test
    void stepsWithoutASolutionLeaveTheOthersAsInOpenDss() {
        try (Feeder feeder = Scripts.open(folder, STREET)) {
            Injections in = days(feeder, DAY / 2, 0.04, 1, 0.5);
            for (int step = 5; step < DAY / 2; step += 37) {
                in.kw[0][step] = 10_000;
            }
            assertThat(assertAgreement(feeder, in, 4).converged[5]).isFalse();
        }
    }

    /** The width of a tile depends on earlier moves, and changes the rounding. */
    @Test
    void stepsAreRepeatedToTheBitFromACheckpoint() {
        try (Feeder feeder = Scripts.open(folder, STREET);
                PowerFlow flow = feeder.reduced()) {
            Injections in = days(feeder, 100, 0.04, 1, 0.5);
            PowerFlowResult first = feeder.newReadings(100);
            PowerFlowResult again = feeder.newReadings(100);
            Runnable rewind = flow.checkpoint();
            flow.solve(in, 100, first);
            rewind.run();
            flow.solve(in, 100, again);

            assertThat(again.volts).isDeepEqualTo(first.volts);
        }
    }

    @Test
    void onlyASwitchThatIsAboutToMoveNeedsOpenDss() {
        String tie = Scripts.ONE_HOUSEHOLD
                + "New Line.tie like=service bus1=src.1.0 bus2=home.1.4\nNew SwtControl.s SwitchedObj=Line.tie ";
        try (Feeder resting = Scripts.open(folder, tie + "state=open");
                Feeder moving = Scripts.open(folder, tie + "action=open")) {
            assertThat(resting.coupling().isIndependent()).isTrue();
            assertThat((double) Engine.REDUCED.solve(resting, Engine.everyPort(resting, 2)).volts[0][0])
                    .isCloseTo(Scripts.voltsBehind(240, 0.5, 2), within(1e-3));
            assertThat(moving.whyNotReducible()).contains("it has a switch that is about to move (swtcontrol.s)");
        }
    }

    private static void assertAgreement(Feeder feeder, int steps, double sourceSwingPu, double noise, int leastMoves) {
        assertAgreement(feeder, days(feeder, steps, sourceSwingPu, 1, noise), leastMoves);
    }

    /** Steps that OpenDSS cannot settle are counted apart: the reduced engine must have no solution for them either. */
    private static PowerFlowResult assertAgreement(Feeder feeder, Injections in, int leastMoves) {
        assertThat(feeder.whyNotReducible()).isEmpty();
        int steps = in.timeS.length;
        PowerFlowResult ours = Engine.REDUCED.solve(feeder, in);
        PowerFlowResult theirs = new PowerFlowResult(in.kw.length, 0, 0, ours.positions.length, steps);
        try (PowerFlow flow = feeder.openDss()) {
            flow.solve(in, steps, theirs);
        }
        int settled = 0;
        int equal = 0;
        int moves = 0;
        double errorPu = 0;
        for (int step = 0; step < steps; step++) {
            if (!theirs.converged[step]) {
                assertThat(ours.converged[step]).isFalse();
                continue;
            }
            settled++;
            moves += step > 0 && !samePositions(theirs, step, theirs, step - 1) ? 1 : 0;
            if (samePositions(ours, step, theirs, step)) {
                equal++;
                for (Port port : feeder.ports()) {
                    double differenceV = ours.volts[port.index()][step] - theirs.volts[port.index()][step];
                    double nominalV = feeder.customers().get(port.customer()).nominalV(port);
                    errorPu = Math.max(errorPu, Math.abs(differenceV) / nominalV);
                }
            }
        }
        assertThat(settled).isGreaterThan(steps / 2);
        assertThat(moves).isGreaterThanOrEqualTo(leastMoves);
        assertThat(equal / (double) settled).isGreaterThanOrEqualTo(0.995);
        assertThat(errorPu).isLessThan(1e-5);
        return ours;
    }

    private static boolean samePositions(PowerFlowResult one, int step, PowerFlowResult other, int otherStep) {
        return IntStream.range(0, one.positions.length)
                .allMatch(row -> Math.abs(one.positions[row][step] - other.positions[row][otherStep]) < 1e-6);
    }

    /** At one minute. Demand swings around 40 % of the script's once a day, and the source three times. */
    private static Injections days(Feeder feeder, int steps, double sourceSwingPu, double demandSwing, double noise) {
        Random random = new Random(3);
        Injections peak = Engine.scriptDemand(feeder, 0);
        Injections in = feeder.newInjections(steps);
        float[] sourcePu = new float[steps];
        for (int step = 0; step < steps; step++) {
            double angle = 2 * Math.PI * step / DAY;
            in.timeS[step] = 60.0 * step;
            sourcePu[step] = (float) (feeder.sourcesPu()[0] + sourceSwingPu * Math.sin(3 * angle));
            for (int port = 0; port < in.kw.length; port++) {
                double share = 0.4 * (1 + demandSwing * Math.cos(angle)) * (1 + random.nextDouble(-noise, noise));
                in.kw[port][step] = (float) (share * peak.kw[port][0]);
                in.kvar[port][step] = (float) (share * peak.kvar[port][0]);
            }
        }
        in.sourcePu = sourcePu;
        return in;
    }
}
