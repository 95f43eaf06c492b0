package org.feedcap.fmu.internal.archive;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.zip.ZipOutputStream;
import org.feedcap.fmu.internal.FmiVersion;
import org.feedcap.fmu.internal.guest.Blueprint;

/** The files of one FMU. The same contents and the same build of FeedCap give the same bytes. */
public final class FmuArchive extends Zip {
    private final FmuContents contents;
    private final FmiVersion version;
    private final String token;

    public FmuArchive(FmuContents contents, FmiVersion version) {
        this.contents = contents;
        this.version = version;
        // With the build in the token, a saved state never reaches a binary that lays it out differently.
        token = "{" + UUID.nameUUIDFromBytes(contents.blueprint().toBytes(Platform.buildId())) + "}";
    }

    /** FMI 2's GUID, FMI 3's instantiation token. */
    public String token() {
        return token;
    }

    public String name() {
        return contents.name();
    }

    public Blueprint blueprint() {
        return contents.blueprint();
    }

    /** Writes the blueprint where an unpacked FMU has it, and returns that resource folder. */
    public Path unpackResources(Path folder) throws IOException {
        Path resources = Files.createDirectories(folder.resolve("resources"));
        Files.write(resources.resolve("model.bin"), contents.blueprint().toBytes(token));
        return resources;
    }

    @Override
    void writeEntries(ZipOutputStream zip) throws IOException {
        Description description = version == FmiVersion.FMI_2 ? new Fmi2Description() : new Fmi3Description();
        add("modelDescription.xml", description.write(contents, token), zip);
        add("documentation/index.html", Page.write(contents, version), zip);
        add("documentation/" + Page.LICENCES, Platform.licences(), zip);
        add("resources/model.bin", contents.blueprint().toBytes(token), zip);
        for (Platform platform : Platform.built()) {
            for (String path : platform.paths(version, contents.modelIdentifier())) {
                add(path, platform.binary(), zip);
            }
        }
    }
}
