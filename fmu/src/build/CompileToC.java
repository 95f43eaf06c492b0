import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderTransformer;
import org.teavm.model.ClassHolderTransformerContext;
import org.teavm.model.FieldReference;
import org.teavm.model.MethodHolder;
import org.teavm.model.MethodReference;
import org.teavm.model.ValueType;
import org.teavm.model.instructions.BinaryInstruction;
import org.teavm.model.instructions.BinaryOperation;
import org.teavm.model.instructions.GetFieldInstruction;
import org.teavm.model.instructions.IntegerConstantInstruction;
import org.teavm.model.instructions.InvocationType;
import org.teavm.model.instructions.InvokeInstruction;
import org.teavm.model.instructions.NumericOperandType;
import org.teavm.tooling.ConsoleTeaVMToolLog;
import org.teavm.tooling.TeaVMProblemRenderer;
import org.teavm.tooling.TeaVMTargetType;
import org.teavm.tooling.TeaVMTool;
import org.teavm.tooling.TeaVMToolException;
import org.teavm.vm.TeaVMOptimizationLevel;

/** Has TeaVM translate a main class on the class path into C. Arguments: the class and the folder to write. */
final class CompileToC {
    private static final int MIB = 1 << 20;

    public static void main(String[] arguments) throws TeaVMToolException {
        TeaVMTool tool = new TeaVMTool();
        tool.setTargetType(TeaVMTargetType.C);
        tool.setMainClass(arguments[0]);
        tool.setTargetDirectory(new File(arguments[1]));
        tool.setOptimizationLevel(TeaVMOptimizationLevel.FULL);
        tool.setObfuscated(true);
        tool.setShortFileNames(true);
        // The upper size is address space; memory is taken as instances need it.
        tool.setMinHeapSize(MIB);
        tool.setMaxHeapSize(1536 * MIB);
        tool.setClassLoader(CompileToC.class.getClassLoader());
        tool.getTransformers().add(JvmRounding.class.getName());
        tool.getTransformers().add(ExactArrayClones.class.getName());
        tool.getTransformers().add(FullCollections.class.getName());
        String[] classPath = System.getProperty("java.class.path").split(File.pathSeparator);
        tool.setClassPath(Arrays.stream(classPath).map(File::new).toList());
        tool.generate();
        if (!tool.getProblemProvider().getSevereProblems().isEmpty()) {
            TeaVMProblemRenderer.describeProblems(
                    tool.getDependencyInfo().getCallGraph(), tool.getProblemProvider(), new ConsoleTeaVMToolLog(false));
            System.exit(1);
        }
    }

    private static List<InvokeInstruction> callsIn(ClassHolder type) {
        List<InvokeInstruction> calls = new ArrayList<>();
        for (MethodHolder method : type.getMethods()) {
            if (method.getProgram() != null) {
                method.getProgram().getBasicBlocks().forEach(block -> block.forEach(instruction -> {
                    if (instruction instanceof InvokeInstruction call) {
                        calls.add(call);
                    }
                }));
            }
        }
        return calls;
    }

    private static List<InvokeInstruction> callsOf(String name, ClassHolder type) {
        List<InvokeInstruction> calls = callsIn(type).stream()
                .filter(call -> call.getMethod().getName().equals(name))
                .toList();
        if (calls.isEmpty()) {
            throw new IllegalStateException("In this TeaVM, " + type.getName() + " does not call " + name);
        }
        return calls;
    }

    /**
     * TeaVM's clone() asks whether the array is primitive where it means its items, so it copies eight bytes for each.
     * With narrower items, such as ints, that overwrites what follows the copy, and the master hangs or crashes later.
     */
    public static final class ExactArrayClones implements ClassHolderTransformer {
        private static final String RUNTIME_CLASS = "org.teavm.runtime.RuntimeClass";

        @Override
        public void transformClass(ClassHolder type, ClassHolderTransformerContext context) {
            if (!type.getName().equals(Object.class.getName())) {
                return;
            }
            for (InvokeInstruction question : callsOf("isPrimitive", type)) {
                GetFieldInstruction items = new GetFieldInstruction();
                items.setInstance(question.getArguments().get(0));
                items.setField(new FieldReference(RUNTIME_CLASS, "itemType"));
                items.setFieldType(ValueType.object(RUNTIME_CLASS));
                items.setReceiver(question.getProgram().createVariable());
                question.insertPrevious(items);
                question.setArguments(items.getReceiver());
            }
        }
    }

    /**
     * Makes every garbage collection a full one, on a heap that never shrinks. TeaVM's collector of young objects
     * relies on a table of where objects start, which goes stale when instances come and go, and then crashes the
     * master. A full collection builds that table anew. Steps allocate next to nothing, so this costs no speed.
     *
     * <p>The heap also grows by more than a large array needs, since the collector fails on a heap without any gap.
     */
    public static final class FullCollections implements ClassHolderTransformer {
        private static final String COLLECTOR = "org.teavm.runtime.GC";

        @Override
        public void transformClass(ClassHolder type, ClassHolderTransformerContext context) {
            if (!type.getName().equals(COLLECTOR)) {
                return;
            }
            for (InvokeInstruction collect : callsOf("doCollectGarbage", type)) {
                InvokeInstruction trigger = new InvokeInstruction();
                trigger.setType(InvocationType.SPECIAL);
                trigger.setMethod(new MethodReference(COLLECTOR, "triggerFullGC", ValueType.VOID));
                collect.insertPrevious(trigger);
            }
            for (InvokeInstruction question : callsOf("canShrinkHeap", type)) {
                IntegerConstantInstruction no = new IntegerConstantInstruction();
                no.setReceiver(question.getReceiver());
                question.replace(no);
            }
            callsOf("computeMinRequestedSize", type).forEach(FullCollections::askForMore);
        }

        private static void askForMore(InvokeInstruction request) {
            IntegerConstantInstruction spare = new IntegerConstantInstruction();
            spare.setConstant(MIB);
            spare.setReceiver(request.getProgram().createVariable());
            BinaryInstruction sum = new BinaryInstruction(BinaryOperation.ADD, NumericOperandType.INT);
            sum.setFirstOperand(request.getArguments().get(0));
            sum.setSecondOperand(spare.getReceiver());
            sum.setReceiver(request.getProgram().createVariable());
            request.insertPrevious(spare);
            request.insertPrevious(sum);
            request.setArguments(sum.getReceiver());
        }
    }

    /** Sends our calls of Math.rint and Math.round to the FMU runtime's class Rounding, which says why. */
    public static final class JvmRounding implements ClassHolderTransformer {
        private static final String REPLACEMENT = "org.feedcap.fmu.internal.runtime.Rounding";
        private static final Set<MethodReference> REPLACED = Set.of(
                new MethodReference(Math.class, "rint", double.class, double.class),
                new MethodReference(Math.class, "round", double.class, long.class));

        @Override
        public void transformClass(ClassHolder type, ClassHolderTransformerContext context) {
            for (InvokeInstruction call : callsIn(type)) {
                if (type.getName().startsWith("org.feedcap.") && REPLACED.contains(call.getMethod())) {
                    call.setMethod(new MethodReference(REPLACEMENT, call.getMethod().getDescriptor()));
                }
            }
        }
    }
}
