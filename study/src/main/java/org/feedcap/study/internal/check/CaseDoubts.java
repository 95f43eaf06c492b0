package org.feedcap.study.internal.check;

import static org.feedcap.study.internal.check.Wording.rounded;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.feedcap.dss.internal.Customer;
import org.feedcap.dss.internal.Feeder;
import org.feedcap.study.internal.Rehearsal.Stage;
import org.feedcap.study.internal.casefile.DemandSpec;
import org.feedcap.study.internal.casefile.Scenario;
import org.feedcap.study.internal.casefile.Site;
import org.feedcap.study.internal.homes.Home;

/** Finds what is valid in a scenario but probably not meant: mostly a unit or a sign that slipped. */
final class CaseDoubts {
    /** A home uses some thousands of kWh, so a factor of 1000 takes it past either of these. */
    private static final double LEAST_ANNUAL_KWH = 100;

    private static final double MOST_ANNUAL_KWH = 500_000;
    private static final double MOST_KWP = 1000;
    private static final double MOST_BATTERY_KWH_PER_KWP = 10;

    /** Western China, the furthest from its clock, is three hours off. */
    private static final double MOST_CLOCK_OFFSET_H = 3.25;

    private static final double TROPIC_DEG = 23.5;

    private final Scenario scenario;
    private final List<Home> homes;
    private final List<Double> annualKwh;
    private final List<String> doubts = new ArrayList<>();

    private CaseDoubts(Stage stage) {
        scenario = stage.scenario();
        homes = stage.settlement().asConfigured();
        annualKwh = stage.settlement().annualKwh();
    }

    static List<String> of(Stage stage) {
        CaseDoubts found = new CaseDoubts(stage);
        found.ofSite();
        found.ofDemand();
        found.ofShapes(stage);
        found.ofPlants();
        return found.doubts;
    }

    private void ofSite() {
        Site site = scenario.site();
        if (site.placeholder()) {
            doubts.add("The site is a placeholder: fill in its latitude, longitude and time zone, then remove"
                    + " site.placeholder.");
        }
        double offsetH =
                Math.abs(Math.IEEEremainder(scenario.period().standardOffsetH() - site.longitudeDeg() / 15, 24));
        if (offsetH > MOST_CLOCK_OFFSET_H) {
            doubts.add("At longitude " + rounded(site.longitudeDeg(), 2) + ", the sun's noon is " + rounded(offsetH, 1)
                    + " h from that of the time zone " + site.zone()
                    + ". West is negative; check that, and that latitude and longitude are not swapped.");
        }
    }

    private void ofDemand() {
        ofHomes(
                home -> annualKwh.get(home) < LEAST_ANNUAL_KWH || annualKwh.get(home) > MOST_ANNUAL_KWH,
                home -> rounded(annualKwh.get(home), 1) + " kWh",
                "The yearly demand is implausible for a household at %s. Check its unit.");
    }

    private void ofShapes(Stage stage) {
        Feeder feeder = stage.feeder();
        if (feeder == null) {
            return;
        }
        List<Customer> customers = feeder.customers();
        LoadSizing sizing = new LoadSizing(customers);
        ofHomes(
                home -> homes.get(home).pvKwp() > 0
                        && stage.settlement().specs().get(home).demand() instanceof DemandSpec.FromFeeder
                        && sizing.hasPlaceholderShape(customers.get(home).demand()),
                home -> rounded(annualKwh.get(home), 0) + " kWh a year",
                "The demand follows a placeholder shape at %s. A peak that is drawn all day soaks up PV, so the feeder"
                        + " seems to host more. Give demand.annual_kwh or a file.");
    }

    private void ofPlants() {
        ofHomes(
                home -> homes.get(home).pvKwp() > MOST_KWP,
                home -> rounded(homes.get(home).pvKwp(), 0) + " kWp",
                "The PV is implausibly large for a household at %s. Sizes are in kWp, not Wp.");
        ofHomes(
                home -> homes.get(home).pvKwp() > 0
                        && homes.get(home).batteryKwh()
                                > MOST_BATTERY_KWH_PER_KWP
                                        * Math.max(homes.get(home).pvKwp(), 10),
                home -> rounded(homes.get(home).batteryKwh(), 0) + " kWh",
                "The battery is implausibly large beside its PV at %s. Sizes are in kWh, not Wh.");
        ofHomes(
                this::facesThePole,
                home -> rounded(homes.get(home).pvKwp(), 1) + " kWp",
                "The PV faces away from the sun at %s. Azimuth counts from north: 180 is south.");
    }

    private boolean facesThePole(int home) {
        Home.Pv pv = homes.get(home).pv();
        double latitudeDeg = scenario.site().latitudeDeg();
        return pv != null
                && Math.abs(latitudeDeg) > TROPIC_DEG
                && pv.roof().tiltDeg() > 10
                && Math.cos(Math.toRadians(pv.roof().azimuthDeg())) * Math.signum(latitudeDeg) > 0.8;
    }

    private void ofHomes(IntPredicate doubtful, IntFunction<String> value, String sentence) {
        List<String> named = IntStream.range(0, homes.size())
                .filter(doubtful)
                .mapToObj(home -> homes.get(home).name() + " (" + value.apply(home) + ")")
                .toList();
        if (!named.isEmpty()) {
            doubts.add(sentence.formatted(Wording.listed(named)));
        }
    }
}
