import java.io.File;
import java.util.Arrays;
import java.util.Set;
import org.teavm.model.ClassHolder;
import org.teavm.model.ClassHolderTransformer;
import org.teavm.model.ClassHolderTransformerContext;
import org.teavm.model.Instruction;
import org.teavm.model.MethodHolder;
import org.teavm.model.MethodReference;
import org.teavm.model.instructions.InvokeInstruction;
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
        String[] classPath = System.getProperty("java.class.path").split(File.pathSeparator);
        tool.setClassPath(Arrays.stream(classPath).map(File::new).toList());
        tool.generate();
        if (!tool.getProblemProvider().getSevereProblems().isEmpty()) {
            TeaVMProblemRenderer.describeProblems(
                    tool.getDependencyInfo().getCallGraph(), tool.getProblemProvider(), new ConsoleTeaVMToolLog(false));
            System.exit(1);
        }
    }

    /** Sends our calls of Math.rint and Math.round to the guest's class Rounding, which says why. */
    public static final class JvmRounding implements ClassHolderTransformer {
        private static final String REPLACEMENT = "org.feedcap.fmu.internal.guest.Rounding";
        private static final Set<MethodReference> REPLACED = Set.of(
                new MethodReference(Math.class, "rint", double.class, double.class),
                new MethodReference(Math.class, "round", double.class, long.class));

        @Override
        public void transformClass(ClassHolder type, ClassHolderTransformerContext context) {
            for (MethodHolder method : type.getMethods()) {
                if (type.getName().startsWith("org.feedcap.") && method.getProgram() != null) {
                    method.getProgram().getBasicBlocks().forEach(block -> block.forEach(JvmRounding::redirect));
                }
            }
        }

        private static void redirect(Instruction instruction) {
            if (instruction instanceof InvokeInstruction call && REPLACED.contains(call.getMethod())) {
                call.setMethod(new MethodReference(REPLACEMENT, call.getMethod().getDescriptor()));
            }
        }
    }
}
