import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.stream.LongStream;
import org.feedcap.controllers.internal.household.PlantController;
import org.feedcap.controllers.internal.household.HouseholdController;
import org.feedcap.controllers.internal.household.HouseholdParameters;
import org.feedcap.controllers.internal.household.Step;
import org.feedcap.controllers.internal.household.StrategyType;
import org.feedcap.controllers.internal.household.StrategyContext;
import org.feedcap.controllers.internal.settings.Settings;
import org.feedcap.controllers.internal.strategies.Strategies;
import org.feedcap.fmu.internal.exporter.ExportedControllers;
import org.feedcap.fmu.internal.runtime.HouseholdVariables;
import org.feedcap.fmu.internal.master.Fmi2Binary;
import org.feedcap.fmu.internal.master.Fmi2Instance;

/**
 * Run by fmu_step.py, with the empty FMU's binary as the argument. A step sets the inputs, steps and gets the outputs.
 * The three ways take turns over 60 summer days at one minute; each figure is the least CPU time of the rounds.
 */
final class FmuStep {
    private static final int MINUTES_PER_DAY = 1440;
    private static final int STEPS = 60 * MINUTES_PER_DAY;
    private static final int ROUNDS = 7;
    private static final double FIRST_OF_JUNE_EPOCH_S = 1_685_577_600;
    private static final Settings SETTINGS = Settings.DEFAULTS.with(HouseholdParameters.FEED_IN_CAP, 0.5);
    private static final double[] PV_KW = new double[STEPS];
    private static final double[] LOAD_KW = new double[STEPS];

    public static void main(String[] arguments) {
        Random random = new Random(1);
        for (int i = 0; i < STEPS; i++) {
            double sun = 0.25 - 0.75 * Math.cos(2 * Math.PI * (i + 40) / MINUTES_PER_DAY);
            PV_KW[i] = 4.5 * Math.max(0, sun) * Math.min(1, 0.2 + 1.5 * random.nextDouble());
            LOAD_KW[i] = 0.2 + 2 * Math.pow(random.nextDouble(), 4);
        }
        Path emptyFile = Path.of(arguments[0]);
        System.out.println("strategy,takes_forecast,in_process_ns,fmu_ns,empty_fmu_ns,fmu_over_empty");
        try (ExportedControllers fmus = new ExportedControllers();
                Fmi2Binary empty = new Fmi2Binary(emptyFile)) {
            HouseholdController emptyHousehold = stepping(empty.instantiate("empty", "", emptyFile.getParent()));
            for (StrategyType strategy : Strategies.all()) {
                compare(strategy, fmus, emptyHousehold);
            }
        }
    }

    private static void compare(StrategyType strategy, ExportedControllers fmus, HouseholdController empty) {
        double[][] ns = new double[3][ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            ns[0][round] = nsPerStep(new PlantController(strategy, SETTINGS, StrategyContext.ALONE));
            ns[1][round] = nsPerStep(fmus.create("home", strategy, SETTINGS, StrategyContext.ALONE));
            ns[2][round] = nsPerStep(empty);
        }
        System.out.printf(
                Locale.ROOT,
                "%s,%b,%.0f,%.0f,%.0f,%.2f%n",
                strategy.name(),
                !strategy.forecasts().quantities().isEmpty(),
                least(ns[0]),
                least(ns[1]),
                least(ns[2]),
                least(ns[1]) / least(ns[2]));
    }

    /** The same three calls, with as many values, as a household makes. */
    private static HouseholdController stepping(Fmi2Instance empty) {
        double[] inputs = new double[HouseholdVariables.INPUTS.size()];
        double[] outputs = new double[HouseholdVariables.OUTPUTS.size()];
        long[] inputReferences = LongStream.range(0, inputs.length).toArray();
        long[] outputReferences = LongStream.range(0, outputs.length).toArray();
        return step -> {
            empty.setReals(inputReferences, inputs);
            empty.step(step.epochS, step.lengthS);
            empty.getReals(outputReferences, outputs);
        };
    }

    private static double nsPerStep(HouseholdController household) {
        Step step = new Step();
        step.lengthS = 60;
        step.capKw = HouseholdParameters.capKw(SETTINGS);
        long startNs = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
        try (household) {
            for (int i = 0; i < STEPS; i++) {
                step.epochS = FIRST_OF_JUNE_EPOCH_S + i * step.lengthS;
                step.pvKw = PV_KW[i];
                step.loadKw = LOAD_KW[i];
                household.advance(step);
            }
        }
        return (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - startNs) / (double) STEPS;
    }

    /** Other work on the machine can only add to a time. */
    private static double least(double[] values) {
        return Arrays.stream(values).min().orElseThrow();
    }
}
