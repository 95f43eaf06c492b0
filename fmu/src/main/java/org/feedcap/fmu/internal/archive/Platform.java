package org.feedcap.fmu.internal.archive;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The systems that the FMU binary is built for. A release holds all of them; any other build only its own. */
public enum Platform {
    LINUX_X86_64("Linux x86-64", "x86_64-linux", ".so", "linux64"),
    /** FMI 2 has no folder for it, so it gets the one from FMI 3. */
    LINUX_ARM64("Linux arm64", "aarch64-linux", ".so", "aarch64-linux"),
    WINDOWS_X86_64("Windows x86-64", "x86_64-windows", ".dll", "win64"),
    MACOS("macOS", "universal-darwin", ".dylib", "darwin64");

    private static final String RESOURCES = "/org/feedcap/fmu/binaries/";

    private final String label;
    private final String tuple;
    private final String extension;
    private final String fmi2Folder;

    Platform(String label, String tuple, String extension, String fmi2Folder) {
        this.label = label;
        this.tuple = tuple;
        this.extension = extension;
        this.fmi2Folder = fmi2Folder;
    }

    /** Those whose binary this build of FeedCap holds. */
    public static List<Platform> built() {
        return Arrays.stream(values())
                .filter(platform -> Platform.class.getResource(RESOURCES + platform.tuple + platform.extension) != null)
                .toList();
    }

    /** This machine, if FMI4j runs on it. */
    public static Optional<Platform> ofFmi4j() {
        String system = System.getProperty("os.name");
        if (!List.of("amd64", "x86_64").contains(System.getProperty("os.arch"))) {
            return Optional.empty();
        }
        if (system.startsWith("Windows")) {
            return Optional.of(WINDOWS_X86_64);
        }
        return system.startsWith("Linux") ? Optional.of(LINUX_X86_64) : Optional.empty();
    }

    /** A hash of all that went into the binaries. */
    static String buildId() {
        return new String(resource("build-id"), StandardCharsets.UTF_8);
    }

    /** The licence texts of all that is in the binaries. */
    static byte[] licences() {
        return resource("license.txt");
    }

    /** Tells the user where an FMU of this build runs, unless that is everywhere. */
    public static Optional<String> note() {
        String labels = built().stream().map(Platform::label).collect(Collectors.joining(", "));
        return built().size() == values().length
                ? Optional.empty()
                : Optional.of("This FMU runs on " + labels + ". A release of FeedCap writes FMUs for every platform.");
    }

    public String label() {
        return label;
    }

    public byte[] binary() {
        return resource(tuple + extension);
    }

    /** Where in an FMU its binary goes. */
    public List<String> paths(FmiVersion version, String modelIdentifier) {
        return folders(version).stream()
                .map(folder -> "binaries/" + folder + "/" + modelIdentifier + extension)
                .toList();
    }

    private List<String> folders(FmiVersion version) {
        if (version == FmiVersion.FMI_3) {
            return this == MACOS ? List.of("x86_64-darwin", "aarch64-darwin") : List.of(tuple);
        }
        // Masters on arm64 look in linux64, which is free in a build for that machine alone.
        boolean takesLinux64 = this == LINUX_ARM64 && !built().contains(LINUX_X86_64);
        return List.of(takesLinux64 ? LINUX_X86_64.fmi2Folder : fmi2Folder);
    }

    private static byte[] resource(String name) {
        try (InputStream in = Platform.class.getResourceAsStream(RESOURCES + name)) {
            if (in == null) {
                throw new IllegalStateException(
                        "This build of FeedCap has no FMU binary. Build it again without -Dfmu.skipNative.");
            }
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
