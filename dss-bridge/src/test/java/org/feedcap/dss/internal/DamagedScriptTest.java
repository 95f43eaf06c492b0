package org.feedcap.dss.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.stream.LongStream;
import org.feedcap.dss.internal.engine.DssContext;
import org.feedcap.dss.internal.script.CrashGuard;
import org.feedcap.dss.internal.script.ScriptReader;
import org.feedcap.input.BadInputException;
import org.feedcap.input.internal.TemporaryFolder;
import org.feedcap.powerflow.internal.model.Feeder;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever a script holds, it gives a feeder or a list of mistakes. A crash of the engine would end this process. */
class DamagedScriptTest {
    @TempDir
    Path folder;

    @Test
    void aLineOnWhichTheEngineCrashesIsNamed() {
        assertThatThrownBy(() -> Scripts.open(
                        folder, Scripts.ONE_HOUSEHOLD + "New Fuse.f monitoredobj=line.service monitoredterm=-1"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("OpenDSS crashes");
    }

    /** No probe guards this one, so a control that acted would end the process. */
    @Test
    void noControlActsAfterAMistake() {
        Path master = Scripts.write(
                folder, "master.dss", Scripts.ONE_HOUSEHOLD + "New RegControl.r transformer=missing\nSolve");
        try (TemporaryFolder workspace = TemporaryFolder.create("feedcap-test");
                DssContext engine = new DssContext(workspace.path())) {
            assertThatThrownBy(() -> ScriptReader.compile(master, engine, workspace, new CrashGuard() {}, null))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("RegControl");
        }
    }

    @Test
    void theStatedLimitsHold() {
        for (int depth = 0; depth < 60; depth++) {
            Scripts.write(folder, depth + ".dss", "Redirect " + (depth + 1));
        }
        assertRefused("Redirect 0", "limit of 50 redirects");
        assertRefused("var @a=1\n" + "var @a=(@a @a)\n".repeat(40), "limit of 1,000,000 characters");
        assertRefused("New LoadShape.s npts=2000000000 mult=[1]", "from 0 to 40,000,000");
        assertRefused("New Line.l phases=100000", "from 1 to 24");
    }

    @Test
    @Tag("slow")
    void redirectsThatMultiplyAreStopped() {
        for (int depth = 0; depth < 40; depth++) {
            Scripts.write(folder, depth + ".dss", ("Redirect " + (depth + 1) + ".dss\n").repeat(2));
        }
        Scripts.write(folder, "40.dss", "");
        assertRefused("Redirect 0", "limit of 100,000 redirects");
    }

    @Test
    @Tag("slow")
    void mutationsOfAPlainScriptGiveAResultOrMistakes() {
        assertBothOutcomes(Mutations.plain(), 150);
    }

    @Test
    @Tag("slow")
    void mutationsOfARichScriptGiveAResultOrMistakes() {
        assertBothOutcomes(Mutations.VALID, 45);
    }

    private void assertBothOutcomes(String valid, int seeds) {
        Scripts.write(folder, "shape.csv", Mutations.SHAPE_FILE);
        assertThat(solves(valid)).isTrue();
        assertThat(LongStream.rangeClosed(1, seeds).mapToObj(seed -> solves(Mutations.of(valid, seed))))
                .contains(true, false);
    }

    private boolean solves(String script) {
        try (Feeder feeder = Scripts.open(folder, script)) {
            Engine.OPENDSS.solve(feeder, feeder.newInjections(2));
            feeder.busVoltages(feeder.newInjections(1));
            return true;
        } catch (BadInputException refused) {
            return false;
        }
    }

    private void assertRefused(String lines, String limit) {
        assertThatThrownBy(() -> Scripts.open(folder, Scripts.ONE_HOUSEHOLD + lines))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(limit);
    }
}
