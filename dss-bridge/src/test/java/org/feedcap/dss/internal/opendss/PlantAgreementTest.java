package org.feedcap.dss.internal.opendss;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.feedcap.dss.internal.opendss.FeederOptions.Generation;
import org.feedcap.dss.internal.script.CrashGuard;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.powerflow.internal.model.GridCoupling;
import org.feedcap.powerflow.internal.model.Injections;
import org.feedcap.powerflow.internal.model.Port;
import org.feedcap.powerflow.internal.model.PowerFlow;
import org.feedcap.powerflow.internal.model.PowerFlowResult;
import org.feedcap.testkit.ReferenceData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The script's plants on the reduced engine, against OpenDSS's own Generator, PVSystem and InvControl. */
class PlantAgreementTest {
    private static final int SCRIPTS = Integer.getInteger("plantScripts", 60);
    private static final int STEPS = 8;

    /** With its usual tolerances, an InvControl stops up to 1e-3 pu short of its steady state. */
    private static final String TO_REST = " voltagechangetolerance=1e-7 varchangetolerance=1e-5"
            + " activepchangetolerance=1e-5 deltaq_factor=0.2 deltap_factor=0.2\nSet MaxControlIter=500\n";

    private static final String CURVES =
            """
            New XYCurve.vv npts=6 xarray=[0.2 0.93 0.99 1.01 1.07 2] yarray=[0.44 0.44 0 0 -0.6 -0.6]
            New XYCurve.vw npts=4 xarray=[0.2 1.02 1.09 2] yarray=[1 1 0.2 0.2]
            New XYCurve.short npts=2 xarray=[1.03 1.1] yarray=[0.6 0.3]
            """;

    private static final String CONTROLLED = Street.HOUSEHOLD + CURVES
            + "New PVSystem.p bus1=b1 kv=0.4 pmpp=20 kva=22\nNew InvControl.i mode=voltvar vvc_curve1=vv\n";

    @TempDir
    Path folder;

    /** Of the steps that OpenDSS solves. */
    private record Agreement(int steps, double errorPu, double lossesErrorKw, int tapMoves) {}

    @Test
    @Tag("slow")
    void randomPlantsGiveTheVoltagesOfOpenDss() {
        List<String> failures = new ArrayList<>();
        int compared = 0;
        for (int seed = 0; seed < SCRIPTS; seed++) {
            String script = randomPlants(new Dice(seed));
            Agreement agreement = compare(Street.write(folder, script), STEPS, 12);
            compared += agreement.steps();
            if (!(agreement.errorPu() < 1e-5 && agreement.lossesErrorKw() < 0.01)) {
                failures.add("Seed " + seed + ": " + agreement + "\n" + script);
            }
        }
        assertThat(failures).isEmpty();
        assertThat(compared).isGreaterThan(SCRIPTS * STEPS * 9 / 10);
    }

    @Test
    void lv28GivesTheVoltagesOfItsInvControlAtRest() throws IOException {
        Path master = Files.writeString(
                folder.resolve("lv28.dss"),
                "Redirect \"" + ReferenceData.file("feeders/team-nando/LV28/Master.txt") + "\"\n"
                        + "Edit InvControl.InvPVCtrl" + TO_REST);

        Agreement agreement = compare(master, STEPS, 1);

        assertThat(agreement.steps()).isEqualTo(STEPS);
        assertThat(agreement.errorPu()).isLessThan(1e-5);
    }

    @Test
    void aGeneratorOutsideItsBandWorksUnderATapChanger() {
        String script = Street.HOUSEHOLD
                + """
                New LoadShape.s npts=4 interval=2 mult=[0 1 0.2 0.9]
                New Generator.g bus1=b1 kv=0.4 kw=70 pf=0.95 daily=s vmaxpu=1.01
                New RegControl.r transformer=t1 winding=2 ptratio=2 vreg=115 band=2
                """;

        Agreement agreement = compare(Street.write(folder, script), STEPS, 12);

        assertThat(agreement.tapMoves()).isGreaterThan(1);
        assertThat(agreement.errorPu()).isLessThan(1e-5);
    }

    /** A step with another tap would differ by 6e-3 pu. */
    @Test
    void curvesAndATapChangerTakeTurnsAsInOpenDss() {
        String script = CONTROLLED
                + "Edit PVSystem.p pmpp=60 kva=70\nEdit InvControl.i" + TO_REST
                + """
                New LoadShape.s npts=8 interval=3 mult=[1 1.01 1.02 1.01 1 0.99 0.98 0.99]
                Edit Vsource.source daily=s
                New RegControl.r transformer=t1 winding=2 ptratio=2 vreg=118 band=1.5
                """;

        Agreement agreement = compare(Street.write(folder, script), 200, 4);

        assertThat(agreement.steps()).isEqualTo(200);
        assertThat(agreement.tapMoves()).isGreaterThan(30);
        assertThat(agreement.errorPu()).isLessThan(1e-5);
    }

    /** OpenDSS's own iteration swings for ever on such curves, so the answer is held to the curve itself. */
    @Test
    void aCurveThatIsNearlyAStepHoldsTheVoltageOnThatStep() {
        String script = Street.HOUSEHOLD
                + """
                New XYCurve.step npts=4 xarray=[0.5 1.02 1.021 2] yarray=[1 1 0 0]
                New PVSystem.p1 bus1=b1.1 phases=1 kv=0.23 pmpp=30 kva=30
                New PVSystem.p2 bus1=b1.2 phases=1 kv=0.23 pmpp=40 kva=40
                New PVSystem.p3 bus1=b1.3 phases=1 kv=0.23 pmpp=50 kva=50
                New InvControl.i mode=voltwatt voltwatt_curve=step
                """;
        try (Feeder feeder = Street.open(folder, script)) {
            Injections in = feeder.newInjections(50);
            for (int step = 0; step < 50; step++) {
                in.sunKwPerKwp[step] = 0.5f + 0.01f * step;
                in.kw[step % 3][step] = 0.05f * step;
            }
            for (float[] volts : solve(feeder, feeder.reduced(), in).volts) {
                for (float each : volts) {
                    assertThat(each / 230.0).isBetween(1.02 - 2e-5, 1.021 + 2e-5);
                }
            }
        }
    }

    @Test
    void severalSourcesMayFollowOneShape() {
        String script = Street.HOUSEHOLD
                + """
                New LoadShape.s npts=3 interval=1 mult=[0.97 1.05 1]
                New LoadShape.other like=s mult=[1 1 1.02]
                New Generator.g bus1=b1 kv=0.4 kw=9
                New Vsource.second bus1=b1 basekv=0.4 angle=-30 mvasc3=1 mvasc1=1 daily=s
                Edit Vsource.source daily=""";

        assertThat(compare(Street.write(folder, script + "s"), STEPS, 12).errorPu())
                .isLessThan(1e-5);
        try (Feeder feeder = Street.open(folder, script + "other")) {
            assertThat(feeder.whyNotReducible())
                    .contains("its sources do not all follow the same shape (vsource.source)");
        }
    }

    @Test
    void onlyCurvesCoupleThePlantsToTheGrid() {
        try (Feeder generator = Street.open(folder, Street.HOUSEHOLD + "New Generator.g bus1=b1 kv=0.4 kw=9");
                Feeder controlled = Street.open(folder, CONTROLLED)) {
            assertThat(generator.coupling()).isEqualTo(GridCoupling.INDEPENDENT);
            assertThat(controlled.coupling()).isEqualTo(GridCoupling.WITHIN_STEP);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
                    New Generator.g bus1=b1 kv=0.4 kw=5 model=3           | a generator of model 3, which is not constant power (generator.g)
                    New Generator.g bus1=b1 kv=0.4 kw=5 usefuel=yes       | a generator that runs out of fuel (generator.g)
                    New Generator.g bus1=b1 kv=0.4 dispmode=price dispvalue=9 | a generator that is dispatched by load level or price (generator.g)
                    New Generator.g bus1=b1.1.2.3.4 kv=0.4 kw=5           | a generator that is not supplied on all its conductors (generator.g)
                    New Storage.s bus1=b1 kv=0.4                          | storage of its own (storage.s)
                    Edit PVSystem.p %cutin=30                             | a PVSystem whose cut-in and cut-out differ (pvsystem.p)
                    Edit PVSystem.p balanced=yes                          | a PVSystem that balances its currents (pvsystem.p)
                    Edit PVSystem.p limitcurrent=yes                      | a PVSystem that limits its current (pvsystem.p)
                    Edit PVSystem.p %pminnovars=10                        | a PVSystem whose limit in kvar depends on its power (pvsystem.p)
                    Edit InvControl.i mode=dynamicreaccurr                | an inverter control in the mode DYNAMICREACCURR (invcontrol.i)
                    Edit InvControl.i voltage_curvex_ref=avg              | an inverter control that averages the voltage over time (invcontrol.i)
                    Edit InvControl.i rateofchangemode=lpf lpftau=9       | an inverter control that limits its rate of change (invcontrol.i)
                    Edit InvControl.i hysteresis_offset=-0.01             | an inverter control with hysteresis (invcontrol.i)
                    Edit InvControl.i monbus=[lv.1] monbusesvbase=[230]   | an inverter control that measures at another bus (invcontrol.i)
                    Edit XYCurve.vv yarray=[0 0 0 0 0.2 0.2]              | an inverter control whose curve is missing, has a vertical step or rises with the voltage (invcontrol.i)
                    New InvControl.j mode=voltwatt voltwatt_curve=vw      | an inverter control that shares a plant with another (invcontrol.j)
                    """)
    void aSettingThatIsNotModelledIsNamed(String edit, String reason) {
        try (Feeder feeder = Street.open(folder, CONTROLLED + edit)) {
            assertThat(feeder.whyNotReducible()).contains("it has " + reason);
        }
    }

    private static String randomPlants(Dice dice) {
        StringBuilder text = new StringBuilder(Street.HOUSEHOLD + CURVES);
        text.append("Edit Vsource.source pu=" + dice.number(0.95, 1.07) + "\n");
        text.append("New LoadShape.s npts=3 interval=1.5 mult=[0.2 1 0.6]"
                + dice.maybe(40, " qmult=[1 -0.5 0]")
                + dice.maybe(30, " useactual=yes") + "\n");
        String mode = dice.oneOf("", "mode=voltvar", "mode=voltwatt", "combimode=vv_vw", "combimode=vv_vw");
        boolean ofAvailable = dice.percent(50);
        for (int plant = 0; plant < 3; plant++) {
            text.append("New PVSystem.p" + plant + hookup(dice) + " pmpp=10 %cutin=15 %cutout=15"
                    // At its kVA an inverter has no var available, and there OpenDSS never comes to rest.
                    + " kva=" + (ofAvailable && !mode.isEmpty() ? dice.number(10, 13) : dice.number(7, 12))
                    + (mode.equals("mode=voltwatt")
                            ? dice.maybe(50, " pf=-0.9 wattpriority=yes")
                            : dice.maybe(60, " pf=0.9", " pf=-0.85", " kvar=1 pf=0.9"))
                    + dice.maybe(30, " kvar=3", " kvar=-5", " kvar=0")
                    + dice.maybe(40, " kvarmax=3", " kvarmax=4 kvarmaxabs=2.5")
                    + dice.maybe(30, " %pmpp=70")
                    + dice.maybe(40, " wattpriority=yes")
                    + dice.maybe(40, " varfollowinverter=yes") + "\n");
            if (plant == 1 && !mode.isEmpty()) {
                text.append("New InvControl.i " + mode + " vvc_curve1=vv voltwatt_curve=" + dice.oneOf("vw", "short")
                        + dice.maybe(30, " pvsystemlist=[p1]")
                        + " refreactivepower=" + (ofAvailable ? "varaval" : "varmax")
                        + " voltwattyaxis=" + dice.oneOf("pavailablepu", "pmpppu", "pctpmpppu", "kvaratingpu")
                        + " monvoltagecalc=" + dice.oneOf("avg", "max", "min") + TO_REST);
            }
        }
        text.append("New Generator.g" + hookup(dice) + " kw=8" + dice.oneOf(" pf=0.9", " pf=-0.95", " kvar=2")
                + dice.maybe(70, " daily=s", " yearly=s")
                + dice.maybe(20, " status=fixed") + "\n");
        return text + dice.maybe(30, "Set genmult=0.6\n");
    }

    /** Often with a band that the voltage leaves, and now and then with a kV that does not fit. */
    private static String hookup(Dice dice) {
        String at = dice.oneOf(
                " kv=0.4",
                " kv=0.4 conn=delta",
                ".1 phases=1 kv=0.23",
                ".2 phases=1 kv=0.23",
                ".3 phases=1 kv=0.4",
                ".1.2 phases=2 kv=0.4",
                ".2.3 phases=1 kv=0.4",
                ".1.3 phases=1 kv=0.23 conn=delta");
        return " bus1=b1" + at + dice.maybe(50, " vminpu=0.99 vmaxpu=1.03");
    }

    private static Agreement compare(Path master, int steps, double mostKw) {
        FeederOptions asWritten = FeederOptions.DEFAULTS.with(Generation.IN_OPENDSS);
        try (Feeder feeder = FeederLoader.open(master, FeederOptions.DEFAULTS, unused -> new CrashGuard() {});
                Feeder referee = FeederLoader.open(master, asWritten, unused -> new CrashGuard() {})) {
            assertThat(feeder.whyNotReducible()).isEmpty();
            assertThat(referee.whyNotReducible()).isPresent();
            Injections in = day(feeder, steps, mostKw);
            PowerFlowResult ours = solve(feeder, feeder.reduced(), in);
            PowerFlowResult theirs = solve(referee, referee.openDss(), in);
            int compared = 0;
            int moves = 0;
            double errorPu = 0;
            double lossesErrorKw = 0;
            for (int step = 0; step < steps; step++) {
                if (theirs.converged[step]) {
                    compared++;
                    for (double[] taps : theirs.positions) {
                        moves += step > 0 && taps[step] != taps[step - 1] ? 1 : 0;
                    }
                    lossesErrorKw = Math.max(lossesErrorKw, Math.abs(ours.lossesKw[step] - theirs.lossesKw[step]));
                    for (Port port : feeder.ports()) {
                        double differenceV = ours.volts[port.index()][step] - theirs.volts[port.index()][step];
                        errorPu = Math.max(errorPu, Math.abs(differenceV) / port.noLoadV());
                    }
                }
            }
            return new Agreement(compared, errorPu, lossesErrorKw, moves);
        }
    }

    /** In hours, with a sun that rises from 0 to 0.95 kW per kWp. */
    private static Injections day(Feeder feeder, int steps, double mostKw) {
        Random random = new Random(5);
        Injections in = feeder.newInjections(steps);
        in.stepS = 3600;
        for (int step = 0; step < steps; step++) {
            in.timeS[step] = step * in.stepS;
            in.sunKwPerKwp[step] = 0.95f * step / (steps - 1);
            for (float[] kw : in.kw) {
                kw[step] = (float) random.nextDouble(-0.5 * mostKw, mostKw);
            }
        }
        return in;
    }

    private static PowerFlowResult solve(Feeder feeder, PowerFlow flow, Injections in) {
        PowerFlowResult out = feeder.newReadings(in.timeS.length);
        try (flow) {
            flow.solve(in, in.timeS.length, out);
        }
        return out;
    }
}
