package org.feedcap.study.internal.imported;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.feedcap.fmu.internal.archive.FmiVersion;
import org.feedcap.fmu.internal.archive.Platform;
import org.feedcap.input.internal.TemporaryFolder;
import org.feedcap.study.internal.run.Studies;
import org.feedcap.testkit.Checkout;
import org.feedcap.testkit.Python;

/** Builds FMUs from plain C, with nothing of FeedCap's exporter in them. */
final class TestFmus {
    /** Two households with 1 kW of demand, and 6 kW of PV from 10:00 to 14:00. Their strategy follows. */
    static final String DAY =
            """
            period: {start: 2023-01-10, days: 1, step: 1h}
            households:
              - count: 2
                demand: {file: load.csv, unit: kW}
                pv: {file: pv.csv, unit: kW, kwp: 8}
            """;

    /** Of unruly.c. Tests change it to make other FMUs from the same binary. */
    static final String UNRULY =
            """
            <fmiModelDescription fmiVersion="2.0" modelName="unruly" guid="1">
            <CoSimulation modelIdentifier="unruly"/>
            <UnitDefinitions><Unit name="hp"><BaseUnit kg="1" m="2" s="-3" factor="750"/></Unit></UnitDefinitions>
            <TypeDefinitions>
            <SimpleType name="Power"><Real unit="kW" min="0" max="100"/></SimpleType>
            <SimpleType name="Fault"><Enumeration>
              <Item name="none" value="1"/><Item name="error" value="2"/><Item name="fatal" value="3"/>
              <Item name="nan" value="4"/><Item name="warning" value="5"/><Item name="global" value="6"/>
              <Item name="long" value="7"/><Item name="segv" value="8"/><Item name="abort" value="9"/>
              <Item name="exit" value="10"/><Item name="hang" value="11"/><Item name="locale" value="12"/>
              <Item name="helper" value="13"/><Item name="stop" value="14"/><Item name="lag" value="15"/>
              <Item name="process" value="16"/><Item name="chatty" value="17"/>
            </Enumeration></SimpleType>
            </TypeDefinitions>
            <ModelVariables>
            <ScalarVariable name="pv_kw" valueReference="0" causality="input"><Real start="0"/></ScalarVariable>
            <ScalarVariable name="load_kw" valueReference="1" causality="input"><Real start="0"/></ScalarVariable>
            <ScalarVariable name="grid_kw" valueReference="2" causality="output"><Real/></ScalarVariable>
            <ScalarVariable name="Pbat" valueReference="3" causality="output"><Real unit="kW"/></ScalarVariable>
            <ScalarVariable name="Ebat" valueReference="4" causality="output"><Real unit="kW.h"/></ScalarVariable>
            <ScalarVariable name="Plost" valueReference="5" causality="output"><Real unit="kW"/></ScalarVariable>
            <ScalarVariable name="charge" valueReference="7" causality="parameter"><Real declaredType="Power" start="0"/></ScalarVariable>
            <ScalarVariable name="invented" valueReference="8" causality="parameter"><Real unit="kW" start="0"/></ScalarVariable>
            <ScalarVariable name="from" valueReference="9" causality="parameter"><Real unit="s" start="0"/></ScalarVariable>
            <ScalarVariable name="fault" valueReference="10" causality="parameter"><Enumeration declaredType="Fault" start="1"/></ScalarVariable>
            </ModelVariables>
            </fmiModelDescription>
            """;

    private static final Map<List<String>, Path> COMPILED = new ConcurrentHashMap<>();

    private static final Map<String, byte[]> PYTHON_FMUS = new ConcurrentHashMap<>();

    private TestFmus() {}

    static boolean runHere() {
        return Platform.ofFmi4j().isPresent();
    }

    static void writeDay(Path folder) {
        Studies.writeKw(folder, "load.csv", "2023-01-10", 60, 24, hour -> 1);
        Studies.writeKw(folder, "pv.csv", "2023-01-10", 60, 24, hour -> hour >= 10 && hour < 14 ? 6 : 0);
    }

    /** The description of unruly.c with one more variable. */
    static String with(String description, String name, int reference, String causality, String type) {
        return description.replace(
                "</ModelVariables>",
                "<ScalarVariable name=\"%s\" valueReference=\"%d\" causality=\"%s\"><%s/></ScalarVariable></ModelVariables>"
                        .formatted(name, reference, causality, type));
    }

    static String binaryPath(String modelIdentifier) {
        return Platform.ofFmi4j()
                .orElseThrow()
                .paths(FmiVersion.FMI_2, modelIdentifier)
                .get(0);
    }

    static Map<String, byte[]> unruly(String description, String... options) {
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put("modelDescription.xml", description.getBytes(StandardCharsets.UTF_8));
        files.put(binaryPath("unruly"), compile("study/src/test/c/unruly.c", options));
        return files;
    }

    /** The manual's example. */
    static Map<String, byte[]> voltWatt() {
        return Map.of(
                "modelDescription.xml",
                read(Checkout.file("docs/own-controller/modelDescription.xml")),
                binaryPath("volt_watt"),
                compile("docs/own-controller/volt_watt.c"));
    }

    /** Builds a controller with "pythonfmu" or "pythonfmu3", once, and returns the FMU. */
    static byte[] python(String tool, String source) {
        return PYTHON_FMUS.computeIfAbsent(source, unused -> {
            try (TemporaryFolder folder = TemporaryFolder.create("feedcap-test")) {
                Python.with("pythonfmu").run("-m", tool, "build", "-f", Checkout.file(source), "-d", folder.path());
                return read(folder.path().toFile().listFiles()[0].toPath());
            }
        });
    }

    static Path pack(Path file, Map<String, byte[]> files) {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (Map.Entry<String, byte[]> entry : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return file;
    }

    private static byte[] compile(String source, String... options) {
        List<String> command = new ArrayList<>(List.of(
                Checkout.file("study/src/test/python/compile_controller.py").toString(),
                Checkout.file(source).toString()));
        command.addAll(List.of(options));
        return read(COMPILED.computeIfAbsent(
                command,
                unused -> Path.of(Python.with("opendss").run(command.toArray()).strip())));
    }

    static byte[] read(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
