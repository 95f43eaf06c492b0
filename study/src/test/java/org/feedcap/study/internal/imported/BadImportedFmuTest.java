package org.feedcap.study.internal.imported;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.feedcap.study.internal.imported.TestFmus.DAY;
import static org.feedcap.study.internal.imported.TestFmus.UNRULY;
import static org.feedcap.study.internal.imported.TestFmus.binaryPath;
import static org.feedcap.study.internal.imported.TestFmus.pack;
import static org.feedcap.study.internal.imported.TestFmus.unruly;
import static org.feedcap.study.internal.imported.TestFmus.with;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.feedcap.input.BadInputException;
import org.feedcap.input.internal.TemporaryFolder;
import org.feedcap.study.internal.run.Studies;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledIf("org.feedcap.study.internal.imported.TestFmus#runHere")
class BadImportedFmuTest {
    @TempDir
    Path folder;

    private Path fmu;

    @BeforeEach
    void writeDay() {
        TestFmus.writeDay(folder);
        fmu = folder.resolve("mine.fmu");
    }

    private void assertRefused(String... words) {
        assertRefusedWith("", words);
    }

    private void assertRefusedWith(String strategy, String... words) {
        assertThatThrownBy(() -> run(strategy))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("mine.fmu")
                .hasMessageContainingAll(words);
    }

    private void run(String strategy) {
        Studies.run(folder, DAY + "    battery: {kwh: 5}\n    strategy: {fmu: mine.fmu, " + strategy + "}\n");
    }

    @Test
    void aFileThatIsNoFmu() throws IOException {
        Files.writeString(fmu, "time,kw\n");
        assertRefused("not a ZIP archive");

        pack(fmu, Map.of("mine/modelDescription.xml", new byte[1]));
        assertRefused("no modelDescription.xml", "not the folder itself");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            textBlock =
                    """
                    <CoSimulation        | <ModelExchange                                           | model exchange only
                    fmiVersion="2.0"     | fmiVersion="1.0"                                         | is FMI 1.0
                    </ModelVariables>    | <oops>                                                   | cannot be read: line
                    <fmiModelDescription | <!DOCTYPE a><fmiModelDescription                         | DOCTYPE
                    valueReference="2"   | valueReference="two"                                     | a number is not one
                    Identifier="unruly"  | Identifier="other"                                       | which its modelIdentifier names
                    name="grid_kw"       | name="Pout"                                              | It has: Pout, Pbat
                    name="Pbat"          | name="pv_kw"                                             | causality output
                    """)
    void aDescriptionThatWillNotDo(String text, String replacement, String cause) {
        pack(fmu, unruly(UNRULY.replace(text, replacement)));

        assertRefused(cause);
    }

    @Test
    void otherPlatformsAreListed() {
        Map<String, byte[]> files = unruly(UNRULY);
        byte[] binary = files.remove(binaryPath("unruly"));
        files.put("binaries/win32/unruly.dll", binary);
        files.put("binaries/darwin64/unruly.dylib", binary);
        pack(fmu, files);

        assertRefused("has no binary for", "those for: darwin64, win32.");
    }

    /** Each of these would end the process inside FMI4j. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void aBinaryThatCannotRun() {
        Map<String, byte[]> files = unruly(UNRULY);
        files.put(binaryPath("unruly"), new byte[200]);
        pack(fmu, files);
        assertRefused("cannot be loaded: invalid ELF header");

        pack(fmu, unruly(UNRULY, "-DNEEDS_LIBRARY"));
        assertRefused("cannot be loaded", "from_a_missing_library");

        pack(fmu, unruly(UNRULY, "-DWITHOUT_TERMINATE"));
        assertRefused("lacks fmi2Terminate");
    }

    @ParameterizedTest
    @ValueSource(strings = {"../FOLDER/escaped", "resources\\..\\..\\FOLDER\\escaped", "PATH/escaped"})
    void anEntryOutsideItsFolder(String name) {
        Map<String, byte[]> files = unruly(UNRULY);
        files.put(
                name.replace("FOLDER", folder.getFileName().toString()).replace("PATH", folder.toString()),
                new byte[1]);
        pack(fmu, files);

        assertRefused("outside its own folder");
        assertThat(folder.resolve("escaped")).doesNotExist();
    }

    /** The offsets are those of size and checksum in a ZIP archive's central directory. */
    @ParameterizedTest
    @CsvSource({"24, 1500000000, more than 1000 MB", "24, 10, past its stated size", "16, 1, its checksum"})
    void anEntryThatIsTooLargeOrNotAsStated(int offset, int value, String cause) throws IOException {
        Map<String, byte[]> files = unruly(UNRULY);
        files.put("resources/table", new byte[100_000]);
        byte[] archive = Files.readAllBytes(pack(fmu, files));
        int lastEntry = new String(archive, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2");
        ByteBuffer.wrap(archive).order(ByteOrder.LITTLE_ENDIAN).putInt(lastEntry + offset, value);
        Files.write(fmu, archive);

        assertRefused(cause);
    }

    @Test
    void everyMistakeInTheMappingAtOnce() {
        pack(fmu, unruly(with(with(UNRULY, "Amps", 11, "output", "Real unit='A'"), "n", 12, "parameter", "Integer")));

        assertRefusedWith(
                "variables: {battery_kw: Pbatt, curtailed_kw: Amps, load_kvar: load_kw},"
                        + " parameters: {charge: 200, from: 3 kW, fault: eror, inventd: 1, n: 1.5, Ebat: 1, pv_kw: 1}",
                "case.yaml:9",
                "no Real output 'Pbatt'",
                "Did you mean 'Pbat'?",
                "is in 'A'",
                "both load_kw and load_kvar",
                "from 0 up to 100, in kW",
                "does not take '3 kW'",
                "Did you mean 'error'?",
                "Did you mean 'invented'?",
                "Write a whole number",
                "'Ebat' of mine.fmu cannot be set",
                "is given pv_kw in every step");
    }

    @Test
    void aHouseholdOutsideTheFmusRange() {
        pack(fmu, unruly(with(UNRULY, "pv_kwp", 11, "parameter", "Real max='7'")));

        assertRefused("takes a number up to 7", "makes it 8");
    }

    @Test
    void aBatteryThatCannotBeToldFromCurtailment() {
        pack(fmu, unruly(with(UNRULY, "battery_kwh", 11, "parameter", "Real")));

        assertRefused("none of the outputs");
    }

    @Test
    void nothingIsLeftBehind() throws IOException {
        String marker = "resources/" + folder.getFileName();
        Map<String, byte[]> files = unruly(UNRULY);
        files.put(marker, new byte[1]);
        pack(fmu, files);
        run("");
        assertThatThrownBy(() -> run("parameters: {fault: error}")).hasMessageContaining("overheated");
        assertRefusedWith("parameters: {unknown: 1}", "no parameter");
        files.put(binaryPath("unruly"), new byte[200]);
        pack(fmu, files);
        assertRefused("cannot be loaded");

        try (Stream<Path> scratch = Files.list(TemporaryFolder.parent())) {
            assertThat(scratch).noneMatch(unpacked -> Files.exists(unpacked.resolve(marker)));
        }
    }
}
