package org.feedcap.study.internal.export;

import java.nio.file.Path;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.feedcap.fmu.internal.archive.FmiVersion;
import org.feedcap.fmu.internal.archive.FmuArchive;
import org.feedcap.fmu.internal.archive.FmuContents;
import org.feedcap.fmu.internal.runtime.Playlist;
import org.feedcap.fmu.internal.runtime.Variable;
import org.feedcap.input.BadInputException;
import org.feedcap.input.Problem;
import org.feedcap.profiles.internal.supply.Profile;
import org.feedcap.scenario.internal.model.Period;

/** Records a scenario's profiles for the FMU that plays them. A profile that many households share is stored once. */
final class ProfileExport {
    /** An instance holds its series twice while it starts, within the 1.5 GB of the FMU's binary. */
    private static final int MOST_MB = 256;

    private static final double LARGEST = 1e9;

    private final Path caseFile;
    private final Period period;
    private final Playlist playlist;
    private final Map<Profile, Playlist.Track> tracks = new IdentityHashMap<>();

    /** It has one step more than the period, in which the last powers reach the feeder. */
    ProfileExport(Path caseFile, Period period) {
        this.caseFile = caseFile;
        this.period = period;
        playlist = new Playlist(period.stepS(), period.steps() + 1);
    }

    static Variable output(String name, String unit, String description) {
        return Variable.output(name, unit, -LARGEST, LARGEST, description);
    }

    void add(Variable output, Profile profile, double factor, double limit) {
        playlist.play(output, tracks.computeIfAbsent(profile, unused -> playlist.store(read(profile))), factor, limit);
    }

    /** For an input of the feeder, which gets the households' powers one step late. */
    void addLate(Variable output, Profile profile, double factor) {
        double[] series = read(profile);
        System.arraycopy(series, 0, series, 1, series.length - 1);
        playlist.play(output, playlist.store(series), factor, Double.POSITIVE_INFINITY);
    }

    FmuArchive finish(String caseName) {
        String timing = "Time is in seconds since " + period.time(0) + ". The series have steps of " + period.stepS()
                + " s and end at " + (long) playlist.steps() * period.stepS() + " s; stepping further is an error. "
                + "An output is the value of the step that begins now.";
        return new FmuArchive(
                new FmuContents(
                        "profiles", "The series of the case '" + caseName + "'.", List.of(timing), playlist.finish()),
                FmiVersion.FMI_2);
    }

    private double[] read(Profile profile) {
        if (playlist.storedBytes() + (long) playlist.steps() * Double.BYTES > MOST_MB * 1_000_000L) {
            throw new BadInputException(new Problem(
                    caseFile.toString(),
                    0,
                    "The profiles of this period take more than the " + MOST_MB + " MB that their FMU holds.",
                    "Export fewer days or longer steps, such as --set period.days=7 or --set period.step=10min."));
        }
        double[] series = new double[playlist.steps()];
        profile.fill(0, series.length, series);
        return series;
    }
}
