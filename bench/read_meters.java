import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.feedcap.profiles.internal.series.SeriesQuantity;
import org.feedcap.profiles.internal.series.SeriesReader;
import org.feedcap.scenario.internal.model.DemandSpec;
import org.feedcap.scenario.internal.model.HouseholdSpec;
import org.feedcap.scenario.internal.model.Scenario;
import org.feedcap.scenario.internal.reader.CaseReader;

/** Reads a case and a year of each household's demand, in quarter hours. Prints their kWh. */
class ReadMeters {
    public static void main(String[] arguments) {
        Scenario scenario = CaseReader.read(Path.of(arguments[0]), List.of()).scenarios().get(0);
        SeriesReader reader = new SeriesReader(note -> {});
        double kwh = 0;
        for (HouseholdSpec household : scenario.households()) {
            DemandSpec.Measured demand = (DemandSpec.Measured) household.demand();
            double[] kw = reader.read(demand.series(), SeriesQuantity.DEMAND, scenario.period()).values();
            kwh += Arrays.stream(kw, 0, 365 * 96).sum() / 4;
        }
        System.out.println(kwh);
    }
}
