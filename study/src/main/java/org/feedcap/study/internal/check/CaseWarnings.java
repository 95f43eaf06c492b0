package org.feedcap.study.internal.check;

import static org.feedcap.input.internal.NumberText.rounded;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.feedcap.powerflow.internal.model.Customer;
import org.feedcap.powerflow.internal.model.Feeder;
import org.feedcap.scenario.internal.model.DemandSpec;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.model.Site;
import org.feedcap.simulation.internal.population.Household;
import org.feedcap.study.internal.run.PreparedCase.FirstRun;

/** Finds what is valid in a scenario but probably not meant: mostly a unit or a sign that slipped. */
final class CaseWarnings {
    /** A household uses some thousands of kWh, so a factor of 1000 takes it past either of these. */
    private static final double LEAST_ANNUAL_KWH = 100;

    private static final double MOST_ANNUAL_KWH = 500_000;
    private static final double MOST_KWP = 1000;
    private static final double MOST_BATTERY_KWH_PER_KWP = 10;

    /** Western China, the furthest from its clock, is three hours off. */
    private static final double MOST_CLOCK_OFFSET_H = 3.25;

    private static final double TROPIC_DEG = 23.5;

    private final Scenario scenario;
    private final List<Household> households;
    private final List<Double> annualKwh;
    private final List<String> warnings = new ArrayList<>();

    private CaseWarnings(FirstRun firstRun) {
        scenario = firstRun.scenario();
        households = firstRun.population().asConfigured();
        annualKwh = firstRun.population().annualKwh();
    }

    static List<String> of(FirstRun firstRun) {
        CaseWarnings found = new CaseWarnings(firstRun);
        found.ofSite();
        found.ofDemand();
        found.ofShapes(firstRun);
        found.ofPlants();
        return found.warnings;
    }

    private void ofSite() {
        Site site = scenario.site();
        if (site.placeholder()) {
            warnings.add("The site is a placeholder: fill in its latitude, longitude and time zone, then remove"
                    + " site.placeholder.");
        }
        double offsetH =
                Math.abs(Math.IEEEremainder(scenario.period().standardOffsetH() - site.longitudeDeg() / 15, 24));
        if (offsetH > MOST_CLOCK_OFFSET_H) {
            warnings.add(
                    "At longitude " + rounded(site.longitudeDeg(), 2) + ", the sun's noon is " + rounded(offsetH, 1)
                            + " h from that of the time zone " + site.zone()
                            + ". West is negative; check that, and that latitude and longitude are not swapped.");
        }
    }

    private void ofDemand() {
        ofHouseholds(
                household -> annualKwh.get(household) < LEAST_ANNUAL_KWH || annualKwh.get(household) > MOST_ANNUAL_KWH,
                household -> rounded(annualKwh.get(household), 1) + " kWh",
                "The yearly demand is implausible for a household at %s. Check its unit.");
    }

    private void ofShapes(FirstRun firstRun) {
        Feeder feeder = firstRun.feeder();
        if (feeder == null) {
            return;
        }
        List<Customer> customers = feeder.customers();
        LoadSizing sizing = new LoadSizing(customers);
        ofHouseholds(
                household -> households.get(household).pvKwp() > 0
                        && firstRun.population().specs().get(household).demand() instanceof DemandSpec.FromFeeder
                        && sizing.hasPlaceholderShape(customers.get(household).demand()),
                household -> rounded(annualKwh.get(household), 0) + " kWh a year",
                "The demand follows a placeholder shape at %s. A peak that is drawn all day soaks up PV, so the feeder"
                        + " seems to host more. Give demand.annual_kwh or a file.");
    }

    private void ofPlants() {
        ofHouseholds(
                household -> households.get(household).pvKwp() > MOST_KWP,
                household -> rounded(households.get(household).pvKwp(), 0) + " kWp",
                "The PV is implausibly large for a household at %s. Sizes are in kWp, not Wp.");
        ofHouseholds(
                household -> households.get(household).pvKwp() > 0
                        && households.get(household).batteryKwh()
                                > MOST_BATTERY_KWH_PER_KWP
                                        * Math.max(households.get(household).pvKwp(), 10),
                household -> rounded(households.get(household).batteryKwh(), 0) + " kWh",
                "The battery is implausibly large beside its PV at %s. Sizes are in kWh, not Wh.");
        ofHouseholds(
                this::facesThePole,
                household -> rounded(households.get(household).pvKwp(), 1) + " kWp",
                "The PV faces away from the sun at %s. Azimuth counts from north: 180 is south.");
    }

    private boolean facesThePole(int household) {
        Household.Pv pv = households.get(household).pv();
        double latitudeDeg = scenario.site().latitudeDeg();
        return pv != null
                && Math.abs(latitudeDeg) > TROPIC_DEG
                && pv.roof().tiltDeg() > 10
                && Math.cos(Math.toRadians(pv.roof().azimuthDeg())) * Math.signum(latitudeDeg) > 0.8;
    }

    private void ofHouseholds(IntPredicate isSuspect, IntFunction<String> value, String sentence) {
        List<String> named = IntStream.range(0, households.size())
                .filter(isSuspect)
                .mapToObj(household -> households.get(household).name() + " (" + value.apply(household) + ")")
                .toList();
        if (!named.isEmpty()) {
            warnings.add(sentence.formatted(CheckText.listed(named)));
        }
    }
}
