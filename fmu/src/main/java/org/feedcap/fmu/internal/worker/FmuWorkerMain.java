package org.feedcap.fmu.internal.worker;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.feedcap.fmu.internal.archive.FmiVersion;
import org.feedcap.fmu.internal.master.EmbeddedPython;
import org.feedcap.fmu.internal.master.Fmi2Binary;
import org.feedcap.fmu.internal.master.Fmi3Binary;
import org.feedcap.fmu.internal.master.FmiBinary;
import org.feedcap.fmu.internal.master.FmiInstance;
import org.feedcap.fmu.internal.master.FmuFailure;
import org.feedcap.input.internal.ChildJvm;
import org.jspecify.annotations.Nullable;

/** The worker process. One thread makes every call to the FMU. See {@link Messages} for what it is asked. */
final class FmuWorkerMain {
    private final SharedMemory memory;
    private final BinaryPlan plan;
    private final Map<Integer, InstancePlan.Launch> planned = new HashMap<>();
    private final Map<Integer, FmiBinary> ownBinaries = new HashMap<>();
    private final List<Messages.Warning> warnings = new ArrayList<>();
    private @Nullable HostedInstance[] instances = new HostedInstance[64];
    private @Nullable FmiBinary shared;
    private double[] outputs = {};
    private int outputCount;

    private FmuWorkerMain(SharedMemory memory, BinaryPlan plan) {
        this.memory = memory;
        this.plan = plan;
    }

    /** Takes the file that it shares with its parent. */
    public static void main(String[] arguments) {
        ChildJvm.endWithParent();
        InputStream input = new FileInputStream(FileDescriptor.in);
        try {
            SharedMemory memory =
                    new SharedMemory(Path.of(arguments[0]), true, new FileOutputStream(FileDescriptor.out), () -> {
                        if (input.read() < 0) {
                            ChildJvm.end();
                        }
                    });
            BinaryPlan plan = (BinaryPlan) Objects.requireNonNull(memory.receive());
            new FmuWorkerMain(memory, plan).serve();
        } catch (IOException parentIsGone) {
            ChildJvm.end();
        }
    }

    private void serve() throws IOException {
        try {
            ProcessSetup.apply();
            memory.mark(-1, 0);
            memory.send(0, load());
            while (true) {
                outputCount = 0;
                Serializable reply = answer(memory.receive());
                memory.values(outputCount).put(0, outputs, 0, outputCount);
                memory.send(outputCount, reply);
            }
        } catch (RuntimeException | LinkageError e) {
            memory.send(0, new Messages.Failed(e instanceof FmuFailure ? "" + e.getMessage() : e.toString()));
            // Ending by itself would run the FMU's destructors. The parent ends it.
            memory.receive();
        }
    }

    private BinaryPlan.Outcome load() {
        EmbeddedPython python = plan.python();
        Optional<String> error = python == null ? Optional.empty() : python.start(Path.of(plan.resources()));
        if (error.isPresent()) {
            return new BinaryPlan.Outcome(List.of(), null, error.get());
        }
        try {
            FmiBinary binary = open(Path.of(plan.binary()));
            shared = binary;
            return new BinaryPlan.Outcome(
                    plan.functions().stream().filter(name -> !binary.has(name)).toList(), null, null);
        } catch (FmiBinary.NotLoadable e) {
            return new BinaryPlan.Outcome(List.of(), e.getMessage(), null);
        }
    }

    private FmiBinary open(Path file) {
        return plan.version() == FmiVersion.FMI_2 ? new Fmi2Binary(file) : new Fmi3Binary(file);
    }

    private @Nullable Serializable answer(@Nullable Object request) {
        if (request instanceof Messages.Free free) {
            free(free.instance());
            return null;
        }
        if (request instanceof Messages.NewInstances added) {
            planned.putAll(added.launches());
        }
        warnings.clear();
        step(memory.values(0));
        return warnings.isEmpty() ? null : new Messages.Warnings(warnings);
    }

    private void step(DoubleBuffer request) {
        int steps = (int) request.get(0);
        int at = 2;
        for (int left = (int) request.get(1); left > 0; left--) {
            int number = (int) request.get(at++);
            HostedInstance instance = instance(number);
            int inputsPerStep = instance.plan.inputCount();
            int outputsPerStep = instance.plan.outputs().size();
            if (outputs.length < outputCount + steps * outputsPerStep) {
                outputs = Arrays.copyOf(outputs, 2 * (outputCount + steps * outputsPerStep));
            }
            for (int t = 0; t < steps; t++) {
                instance.step(request, at, outputs, outputCount);
                at += inputsPerStep;
                outputCount += outputsPerStep;
                String warning = instance.fmu.takeWarning();
                if (warning != null) {
                    warnings.add(new Messages.Warning(number, t, warning));
                }
            }
        }
    }

    private HostedInstance instance(int number) {
        if (number >= instances.length) {
            instances = Arrays.copyOf(instances, 2 * number);
        }
        HostedInstance instance = instances[number];
        if (instance == null) {
            memory.mark(number, 0);
            InstancePlan.Launch launch = Objects.requireNonNull(planned.remove(number));
            InstancePlan own = launch.plan();
            FmiBinary binary =
                    own.isolation() == Isolation.OWN_BINARY ? copyFor(number) : Objects.requireNonNull(shared);
            FmiInstance fmu = binary.instantiate(own.name(), plan.token(), Path.of(plan.resources()), plan.log());
            instance = new HostedInstance(number, launch, fmu, memory);
            instances[number] = instance;
        }
        return instance;
    }

    private FmiBinary copyFor(int number) {
        Path original = Path.of(plan.binary());
        Path copy =
                original.resolveSibling(ProcessHandle.current().pid() + "-" + number + "-" + original.getFileName());
        try {
            FmiBinary binary = open(Files.copy(original, copy));
            ownBinaries.put(number, binary);
            // Where the system does not allow this while it is loaded, it goes with the folder.
            copy.toFile().delete();
            return binary;
        } catch (IOException e) {
            throw new UncheckedIOException("Could not copy " + original, e);
        }
    }

    private void free(int number) {
        memory.mark(number, 0);
        Objects.requireNonNull(instances[number]).fmu.close();
        instances[number] = null;
        FmiBinary own = ownBinaries.remove(number);
        if (own != null) {
            own.close();
        }
    }
}
