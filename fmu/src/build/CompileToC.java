import java.io.File;
import java.util.Arrays;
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
        tool.setOptimizationLevel(TeaVMOptimizationLevel.ADVANCED);
        tool.setObfuscated(true);
        tool.setShortFileNames(true);
        // The upper size is address space; memory is taken as instances need it.
        tool.setMinHeapSize(MIB);
        tool.setMaxHeapSize(1536 * MIB);
        tool.setClassLoader(ClassLoader.getSystemClassLoader());
        String[] classPath = System.getProperty("java.class.path").split(File.pathSeparator);
        tool.setClassPath(Arrays.stream(classPath).map(File::new).toList());
        tool.generate();
        if (!tool.getProblemProvider().getSevereProblems().isEmpty()) {
            TeaVMProblemRenderer.describeProblems(
                    tool.getDependencyInfo().getCallGraph(), tool.getProblemProvider(), new ConsoleTeaVMToolLog(false));
            System.exit(1);
        }
    }
}
