import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.feedcap.scenario.internal.model.Period;
import org.feedcap.scenario.internal.model.SeriesFile;
import org.feedcap.profiles.internal.series.SeriesQuantity;
import org.feedcap.profiles.internal.series.SeriesReader;

/**
 * Arguments: the days that the files hold, then the files. Prints CPU seconds, compiler and collector included, and
 * kWh.
 */
class ReadSeries {
    public static void main(String[] arguments) {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        Period period = Period.of(ZoneOffset.UTC, LocalDate.of(2023, 1, 1), Integer.parseInt(arguments[0]), 60);
        long startNs = system.getProcessCpuTime();
        double kwh = 0;
        for (int i = 1; i < arguments.length; i++) {
            SeriesFile file = SeriesFile.of(Path.of(arguments[i]));
            double[] kw = new SeriesReader(note -> {}).read(file, SeriesQuantity.DEMAND, period).values();
            for (int minute = 0; minute < period.steps(); minute++) {
                kwh += kw[minute] / 60;
            }
        }
        System.out.println((system.getProcessCpuTime() - startNs) / 1e9 + " " + kwh);
    }
}
