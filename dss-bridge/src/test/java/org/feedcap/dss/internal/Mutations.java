package org.feedcap.dss.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** Seeded damage to a valid script that uses most of what feeders are made of. */
final class Mutations {
    static final String VALID =
            """
            Clear
            Set DefaultBaseFrequency=50
            var @kv=0.4
            New Circuit.town bus1=mv basekv=10 pu=1.02 phases=3 mvasc3=200 mvasc1=150
            New XfmrCode.unit phases=3 windings=2 kvs=[10 @kv] kvas=[400 400] conns=[delta wye] xhl=4
            New Transformer.tr xfmrcode=unit buses=[mv lv.1.2.3.4]
            ~ wdg=2 tap=1.0 %r=0.5 rneut=0.1
            New RegControl.tap transformer=tr winding=2 vreg=120 ptratio=1.93 band=3 ptphase=1
            New WireData.al rac=0.3 runits=km gmrac=0.4 gmrunits=cm diam=1 radunits=cm normamps=200
            New LineGeometry.pole nconds=2 nphases=2 cond=1 wire=al x=0 h=8 units=m cond=2 wire=al x=0.3 h=8
            New LineSpacing.arm nconds=2 nphases=2 x=[0 0.3] h=[8 8] units=m
            New LineCode.pair nphases=2 rmatrix=[0.6 | 0.05 0.6] xmatrix=[0.7 | 0.6 0.7] cmatrix=[0 | 0 0] units=km
            New Line.main phases=4 bus1=lv.1.2.3.4 bus2=a.1.2.3.4 r1=0.2 x1=0.08 r0=0.2 x0=0.3 length=0.1 normamps=270
            New Line.drop bus1=a.1.4 bus2=b.1.4 linecode=pair length=20 units=m
            New Line.air bus1=a.2.4 bus2=c.2.4 geometry=pole length=30 units=m
            New Line.span bus1=a.3.4 bus2=d.3.4 spacing=arm wires=[al al] length=30 units=m
            New Line.twin like=drop bus1=b.1.4 bus2=e.1.4
            New Reactor.earth phases=1 bus1=b.4 bus2=b.0 r=10 x=0
            New Capacitor.bank bus1=a phases=3 kv=0.4 numsteps=2 kvar=[5 5]
            New CapControl.step element=line.main terminal=1 capacitor=bank type=voltage ptratio=1 on=200 off=260
            New LoadShape.day npts=4 interval=6 mult=[0.2 1 0.5 0.8] qmult=[0.1 0.2 0.1 0.2] action=normalize
            New LoadShape.odd npts=3 hour=[1 7 24] mult=(file=shape.csv)
            New XYCurve.droop npts=2 xarray=[0.9 1.1] yarray=[0.4 -0.4]
            New Load.one phases=1 bus1=b.1.4 kv=0.23 kw=2 pf=0.95 daily=day
            New Load.two phases=1 bus1=c.2.4 kv=0.23 kw=3 kvar=1 yearly=odd model=1
            New Load.shop phases=3 bus1=a conn=delta kv=@kv kw=9
            New PVSystem.roof phases=1 bus1=d.3.4 kv=0.23 pmpp=5 kva=5 daily=day
            New InvControl.q mode=voltvar vvc_curve1=droop
            New Generator.chp phases=3 bus1=a kv=0.4 kw=4 model=1 daily=day
            New Storage.box phases=1 bus1=e.1.4 kv=0.23 kwrated=3 kwhrated=5
            New Fuse.f monitoredobj=line.drop monitoredterm=1 ratedcurrent=63
            New Monitor.m element=line.main terminal=1 mode=1
            New EnergyMeter.head element=transformer.tr terminal=1
            BatchEdit Load..* vminpu=0.8
            Line.drop.normamps=100
            Open Line.twin 2 1
            Close Line.twin 2 1
            Set VoltageBases=[10 0.4] LoadMult=1
            CalcVoltageBases
            Solve
            """;

    static final String SHAPE_FILE = "0.5\n1\n0.25\n";

    private static final List<String> VALUES = List.of(
            "0",
            "-1",
            "1",
            "2",
            "3",
            "4",
            "7",
            "99",
            "0.5",
            "1e-30",
            "1e30",
            "1e308",
            "2147483647",
            "-2147483648",
            "nan",
            "inf",
            "x",
            "none",
            "yes",
            "no",
            "[]",
            "[0]",
            "[1 2 3 4 5 6 7 8 9]",
            "(1 0 /)",
            "\"",
            "a.0",
            "a.1.1",
            "a.-1",
            "a.99999",
            ".",
            "@none",
            "(file=shape.csv)",
            "line.main",
            "load.one");

    private static final List<String> LINES = List.of(
            "Clear",
            "Solve",
            "CalcVoltageBases",
            "MakePosSeq",
            "Reduce",
            "AllocateLoads",
            "SetLoadAndGenKV",
            "Remove Line.drop",
            "Reconductor Line1=drop Line2=twin linecode=pair",
            "Disable Line.main",
            "Disable Transformer.tr",
            "Disable Vsource.source",
            "Disable Load.*",
            "Disable Capacitor.bank",
            "Disable PVSystem.roof",
            "Open Transformer.tr 1",
            "Select Line.drop 2",
            "SetkVBase bus=a kvll=0.4",
            "New Circuit.second",
            "~ phases=1",
            "~ npts=9",
            "~ windings=3",
            "~ nconds=4",
            "~ like=one",
            "Set ControlMode=off",
            "Set CktModel=positive",
            "Set Bus=a",
            "Set KeepList=[a]",
            "Redirect master.dss");

    private Mutations() {}

    /** Only those lines of the valid script that are compiled without a crash probe in another process. */
    static String plain() {
        return VALID.lines()
                .filter(line -> !line.matches(
                        "(?i).*(control|geometry|wire|spacing|capacitor|fuse|curve|storage|xfmrcode\\.|twin|span).*"))
                .map(line -> line.replace("xfmrcode=unit", "windings=2 kvs=[10 @kv] conns=[delta wye]")
                        .replaceAll("bus1=[cd]\\.", "bus1=a."))
                .collect(Collectors.joining("\n"));
    }

    /** The script with one to three changes. */
    static String of(String valid, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> lines = new ArrayList<>(valid.lines().toList());
        for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
            int at = random.nextInt(lines.size());
            switch (random.nextInt(10)) {
                case 0 -> lines.remove(at);
                case 1 -> lines.add(random.nextInt(lines.size()), lines.remove(at));
                case 2, 3 -> lines.add(at + 1, any(LINES, random));
                case 4 ->
                    lines.set(
                            at,
                            lines.get(at)
                                    .substring(0, random.nextInt(lines.get(at).length() + 1)));
                default -> lines.set(at, withWordChanged(lines.get(at), random));
            }
        }
        return String.join("\n", lines);
    }

    private static String withWordChanged(String line, SplittableRandom random) {
        List<String> words = new ArrayList<>(List.of(line.split(" (?![^\\[]*])", -1)));
        int at = random.nextInt(words.size());
        switch (random.nextInt(5)) {
            case 0 -> words.remove(at);
            case 1 -> words.add(words.remove(at));
            default -> words.set(at, words.get(at).substring(0, words.get(at).indexOf('=') + 1) + any(VALUES, random));
        }
        return String.join(" ", words);
    }

    private static String any(List<String> choices, SplittableRandom random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
