package org.feedcap.dss.internal.opendss;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A small feeder made of OpenDSS's features. A regulated medium-voltage line feeds a transformer, and that a ring:
 *
 * <pre>
 * lv -- l1 -- a -- l2 -- b -- tie -- lv
 * </pre>
 */
final class RandomScript {
    static final double SUN_KW_PER_KWP = 0.8;

    private static final String WIDE_BAND = " vminpu=0.5 vmaxpu=1.5";

    final int stepS;

    /** At a midnight. */
    final int firstStep;

    /** 0 if the script ends in snapshot mode. */
    final int steps;

    /** Whether Loads have models that depend on the voltage. */
    final boolean ownLoadModels;

    private final Dice dice;
    private final StringBuilder text = new StringBuilder();
    private final RandomShapes shapes;
    private final Service service;
    private final List<String> devices = new ArrayList<>();
    private final List<String> plants = new ArrayList<>();
    private int variables;

    /** The transformers from bus "mv" to bus "lv", the lines' conductors, and the ways to connect a customer. */
    private record Service(String transformers, int phases, String nodes, String... hookups) {}

    RandomScript(long seed) {
        dice = new Dice(seed);
        stepS = Integer.parseInt(dice.oneOf("60", "900", "3600", "" + RandomShapes.DAY_S));
        firstStep = dice.below(25) * Math.max(RandomShapes.CYCLE_STEPS, RandomShapes.DAY_S / stepS);
        steps = dice.percent(60) ? 5 : 0;
        ownLoadModels = dice.percent(15);
        shapes = new RandomShapes(dice, stepS, text);
        add("Clear\nSet DefaultBaseFrequency=" + dice.oneOf("50", "60"));
        add("New Circuit.c bus1=src basekv=12 mvasc3=200 mvasc1=200 pu=" + dice.number(0.98, 1.04));
        service = service();
        network();
        customers();
        generation();
        controls();
        add("Set VoltageBases=[12 0.4 0.208]\nCalcVoltageBases");
        for (int count = dice.below(6); count > 0; count--) {
            operate();
        }
        if (steps > 0) {
            add("Set mode=" + dice.oneOf("daily", "yearly", "duty", "dutycycle", "Y", "time loadshapeclass=" + kind()));
        }
        for (int count = dice.below(3); count > 0; count--) {
            add(switching());
        }
    }

    Path write(Path folder) throws IOException {
        Files.createDirectories(folder);
        for (Map.Entry<String, byte[]> file : shapes.files.entrySet()) {
            Files.write(folder.resolve(file.getKey()), file.getValue());
        }
        return Files.writeString(folder.resolve("master.dss"), text);
    }

    @Override
    public String toString() {
        return text.toString();
    }

    private Service service() {
        String threePhase = "New Transformer.t buses=[mv lv%s] conns=[delta wye] kvs=[12 " + value(0.39, 0.42)
                + "] kvas=[160 160] xhl=4";
        String centreTap = "New Transformer.t phases=1 windings=3 buses=[mv.1%s lv.1.0 lv.0.2] kvs=[%s 0.12 0.12]"
                + " kvas=[75 75 75] xhl=2 xht=2 xlt=1.4";
        String[] splitPhase = {
            ".1 phases=1 kv=0.12", ".2 phases=1 kv=0.12", ".1.2 phases=1 kv=0.24", ".1.2 phases=2 kv=0.208"
        };
        return switch (dice.below(4)) {
            case 0 ->
                new Service(
                        threePhase.replace("%s", ""),
                        3,
                        "",
                        " kv=0.4",
                        " kv=0.4 conn=delta",
                        ".2 phases=1 kv=0.23",
                        ".1.3 phases=1 kv=0.4 conn=delta");
            case 1 ->
                new Service(
                        threePhase.replace("%s", ".1.2.3.4") + "\nNew Reactor.earth phases=1 bus1=lv.4 r=2 x=0",
                        4,
                        ".1.2.3.4",
                        ".1.2.3.4 kv=0.4",
                        ".1.4 phases=1 kv=0.23",
                        ".3.4 phases=1 kv=0.23");
            case 2 -> new Service(String.format(centreTap, "", "6.928"), 2, ".1.2", splitPhase);
            default ->
                new Service(
                        String.format(centreTap, ".2", "12")
                                + "\nNew Transformer.leg phases=1 buses=[mv.2.3 lv.2.3] kvs=[12 0.24]"
                                + " kvas=[50 50] xhl=2",
                        3,
                        "",
                        splitPhase[0],
                        splitPhase[2],
                        " kv=0.24 conn=delta",
                        ".3 phases=1 kv=0.208");
        };
    }

    private void network() {
        if (dice.percent(25)) {
            add("Edit Vsource.source" + shapes.properties(0.97, 1.04, 0) + " angle=0");
        }
        add("New Transformer.reg buses=[src head] kvs=[12 12] kvas=[2000 2000] xhl=0.1 taps=[1 " + value(0.98, 1.02)
                + "]");
        add("New Line.mv bus1=head bus2=mv length=5 units=km r1=0.5 x1=0.4 r0=1 x0=1");
        add(service.transformers());
        add("New LineCode.c nphases=" + service.phases() + " r1=0.3 x1=0.08 r0=0.6 x0=0.2 units=km normamps=250");
        for (String[] line : new String[][] {{"l1", "lv", "a"}, {"l2", "a", "b"}, {"tie", "b", "lv"}}) {
            add("New Line." + line[0] + " linecode=c bus1=" + line[1] + service.nodes() + " bus2=" + line[2]
                    + service.nodes() + " units=m length=" + value(20, 120));
        }
        add("New Capacitor.cap bus1=mv kv=12 "
                + dice.oneOf("kvar=200", "kvar=200 states=[0]", "numsteps=2 kvar=[100 150] states=[1 0]"));
    }

    private void customers() {
        for (int household = 0; household < 3; household++) {
            String power = dice.oneOf(
                    " kw=" + value(1, 6),
                    " kw=" + value(1, 6) + " pf=" + dice.oneOf("0.9", "-0.95", "1"),
                    " kw=3 kvar=" + value(-1, 2),
                    " pf=0.9 kw=2 kvar=1",
                    " kva=5 pf=0.92",
                    " xfkva=10 allocationfactor=0.4 pf=0.9",
                    " kwh=700 pf=0.97");
            String followed = shapes.properties(0.1, 1.5, 4);
            add("New Load.h" + household + (household > 0 ? dice.maybe(10, " like=h0 phases=3 conn=wye") : "")
                    + hookup()
                    + dice.oneOf(power + followed, followed + "\n~" + power)
                    + dice.maybe(15, " status=fixed", " status=exempt")
                    + (ownLoadModels ? " model=" + dice.oneOf("1", "2", "4", "5") : WIDE_BAND));
        }
    }

    private void generation() {
        if (dice.percent(30)) {
            plant(
                    "Generator.g",
                    " kw=" + value(1, 8) + " pf=0.98" + shapes.properties(0, 1, 5)
                            + dice.maybe(25, " dutystart=(" + stepS + " 1800 /)"));
        }
        if (dice.percent(25)) {
            plant(
                    "PVSystem.pv",
                    " pmpp=6 kva=" + value(4, 7) + " irradiance=" + SUN_KW_PER_KWP
                            + dice.maybe(40, " pf=-0.95", " kvar=1", " %pmpp=70"));
            if (dice.percent(20)) {
                add("New XYCurve.vv npts=4 xarray=[0.5 0.9 1.1 1.5] yarray=[0.3 0.3 -0.3 -0.3]");
                device(
                        "InvControl.inv",
                        "mode=voltvar vvc_curve1=vv varchangetolerance=1e-5 voltagechangetolerance=1e-6"
                                + " deltaq_factor=0.7");
            }
        }
        if (dice.percent(25)) {
            plant(
                    "Storage.st",
                    " kwrated=4 kva=4 kwhrated=20 %stored=60 "
                            + dice.oneOf(
                                    "state=discharging",
                                    "state=charging",
                                    "dispmode=follow" + shapes.properties(-1, 1, 0)));
            if (dice.percent(25)) {
                device("StorageController.sc", "element=Line.l1 modedis=peakshave kwtarget=2");
            }
        }
        if (dice.percent(8)) {
            add("New Isource.i bus1=mv amps=2" + shapes.properties(0, 1, 0));
        }
    }

    private void plant(String name, String properties) {
        add("New " + name + hookup() + properties + WIDE_BAND);
        plants.add(name);
    }

    private void controls() {
        if (dice.percent(25)) {
            device("RegControl.r", "transformer=reg winding=2 ptratio=57.7 band=2 vreg=" + value(118, 124));
        }
        if (dice.percent(25)) {
            device(
                    "CapControl.cc",
                    "capacitor=cap element=Line.mv terminal=2 "
                            + dice.oneOf(
                                    "type=voltage ptratio=57.7 on=119 off=123",
                                    "type=kvar on=1 off=-400",
                                    "type=time on=6 off=18"));
        }
        String state = " " + dice.oneOf("state", "normal", "action") + "=" + dice.oneOf("open", "close");
        if (dice.percent(30)) {
            device(
                    "SwtControl.sw",
                    "switchedobj=Line.tie switchedterm=" + dice.oneOf("1", "2") + dice.maybe(60, state)
                            + dice.maybe(15, " lock=yes"));
        }
        // OpenDSS keeps the state of just three fuses, and protection would trip in its later solutions, not in ours.
        if (dice.percent(30) && service.phases() <= 3) {
            device(
                    "Fuse.f",
                    guarded() + " ratedcurrent=900"
                            + dice.maybe(
                                    40,
                                    " state=[open open open]",
                                    " state=[closed open closed]",
                                    " normal=[open open open]"));
        }
        if (dice.percent(30)) {
            device(
                    dice.oneOf("Relay.p", "Recloser.p"),
                    guarded() + " phasetrip=900 groundtrip=900" + dice.maybe(50, state));
        }
    }

    private String guarded() {
        return "monitoredobj=Line." + dice.oneOf("tie", "tie", "tie", "l2") + " monitoredterm=" + dice.oneOf("1", "2");
    }

    private void device(String name, String properties) {
        add("New " + name + " " + properties + dice.maybe(10, " enabled=no"));
        devices.add(name);
    }

    private void operate() {
        String meter = "New " + dice.oneOf("Monitor.m", "EnergyMeter.m") + variables++ + " element=Line.l1\n";
        add(
                switch (dice.below(12)) {
                    case 0, 1, 2 -> switching();
                    case 3, 4 -> "Solve";
                    case 5 ->
                        dice.oneOf("Reset", "Reset Controls", "Reset Monitors", "Set mode=snapshot", "Solve mode=snap");
                    case 6 ->
                        "Set "
                                + dice.oneOf(
                                        "controlmode=off",
                                        "controlmode=static",
                                        "controlmode=time",
                                        "loadmult=0.7",
                                        "genmult=0.5",
                                        "%growth=4 year=6");
                    case 7 ->
                        dice.maybe(50, meter)
                                + dice.oneOf(
                                        "Set object=Load.h1",
                                        "Select Load.h1",
                                        "? Load.h1.kw",
                                        "Edit Load.h1 pf=0.9\nSolve")
                                + "\n~ kw=" + dice.number(1, 5);
                    case 8 ->
                        dice.oneOf(
                                "BatchEdit Load..* pf=0.93",
                                "BatchEdit Load.h[01] kvar=0.5",
                                "Transformer.reg.taps=[1 " + value(0.97, 1.03) + "]",
                                "New GrowthShape.g" + variables + " npts=2 year=[1 3] mult=[1.1 1.02]\nLoad.h0.growth=g"
                                        + variables);
                    case 9 -> tripping();
                    case 10 ->
                        dice.oneOf(
                                "Edit Capacitor.cap states=[1 1]",
                                "Edit Line.tie switch=yes",
                                "Edit Load.h2 enabled=no",
                                "Set allocationfactors=0.3 cfactors=3",
                                "New Fault.f" + variables + " bus1=mv r=5000" + dice.maybe(50, " enabled=no"),
                                "New Vsource.v" + variables + " bus1=mv basekv=12 mvasc3=2 mvasc1=2"
                                        + dice.maybe(50, " enabled=no"));
                    default -> "Set mode=" + kind() + "\nSet mode=snap";
                });
    }

    /** Protection that operates in the script's own Solve, and is then taken out. */
    private String tripping() {
        String name = dice.oneOf(service.phases() <= 3 ? "Fuse" : "Recloser", "Recloser") + ".weak" + variables;
        return "New " + name + " monitoredobj=Line.tie "
                + (name.startsWith("Fuse") ? "ratedcurrent=0.001" : "phasetrip=0.001 shots=1")
                + "\nSolve\nDisable " + name.replaceFirst("\\..*", ".*");
    }

    private String switching() {
        List<String> others = new ArrayList<>(List.of("Line.tie", "Capacitor.cap"));
        // A Load that is opened after a solution goes on injecting its last current in OpenDSS.
        if (text.indexOf("Solve") < 0) {
            others.add("Load.h2");
        }
        others.addAll(plants);
        String element = others.get(dice.below(others.size()));
        String device = devices.isEmpty() ? element : devices.get(dice.below(devices.size()));
        return switch (dice.below(10)) {
            case 0, 1, 2 ->
                "Open Line." + dice.oneOf("tie", "tie", "tie", "l2") + " "
                        + dice.oneOf("1", "2", "1 2", "term=2 cond=1");
            case 3 -> "Close Line.tie " + dice.oneOf("1", "2");
            case 4, 5 -> dice.oneOf("Open ", "Open ", "Close ") + element + " 1";
            case 6, 7 -> dice.oneOf("Disable ", "Disable ", "Enable ") + element;
            default -> dice.oneOf("Disable ", "Enable ") + dice.oneOf(device, device.replaceFirst("\\..*", ".*"));
        };
    }

    private String hookup() {
        return " bus1=" + dice.oneOf("a", "b") + dice.oneOf(service.hookups());
    }

    private String kind() {
        return dice.oneOf("daily", "yearly", "duty");
    }

    /** A number, a formula or a variable, whose definitions it adds to the script. */
    private String value(double least, double most) {
        String number = dice.number(least, most);
        String name = "@v" + variables++;
        switch (dice.below(10)) {
            case 0 -> add("var " + name + "=" + number);
            case 1 -> add("var @half=0.5 " + name + "=(@half 2 * " + number + " *)");
            case 2 ->
                add("var " + name + "k=4 " + name + "=(" + number + " " + name + "k sqrt *)\nvar " + name + "k=1");
            case 3 -> add("var @first=" + number + "\nvar " + name + "=@first\nvar @first=0");
            default -> name = dice.oneOf(number, number, "(" + number + " 60 cos * 2 *)");
        }
        return name;
    }

    private void add(String lines) {
        text.append(lines).append('\n');
    }
}
