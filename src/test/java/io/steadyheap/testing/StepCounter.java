package io.steadyheap.testing;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Loads a second copy of this project and of Agrona's collections, in which every branch counts as a step. So it sees
 * each round of each loop, wherever that hides, and the count does not depend on the machine. For one thread at a time.
 */
public final class StepCounter extends ClassLoader {
    private static long steps;
    private static Thread counted;

    public StepCounter() {
        super(StepCounter.class.getClassLoader());
    }

    /** What the copies call before each branch. It leaves out other threads, such as the cleaner's. */
    public static void step() {
        if (Thread.currentThread() == counted) {
            steps++;
        }
    }

    /** Returns the steps that copies take while the work runs. */
    public static long stepsOf(Runnable work) {
        counted = Thread.currentThread();
        long before = steps;
        work.run();
        return steps - before;
    }

    /** Returns this loader's copy of a class. */
    public Class<?> copyOf(Class<?> type) throws ClassNotFoundException {
        return loadClass(type.getName());
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        boolean counted = name.startsWith("io.steadyheap.") || name.startsWith("org.agrona.collections.");
        if (!counted || name.equals(StepCounter.class.getName())) {
            return super.loadClass(name, resolve);
        }
        return Objects.requireNonNullElseGet(findLoadedClass(name), () -> copy(name));
    }

    private Class<?> copy(String name) {
        try (InputStream original = getResourceAsStream(name.replace('.', '/') + ".class")) {
            ClassWriter writer = new ClassWriter(0);
            new ClassReader(original).accept(new CountingBranches(writer), 0);
            byte[] code = writer.toByteArray();
            return defineClass(name, code, 0, code.length);
        } catch (IOException e) {
            throw new LinkageError(name, e);
        }
    }

    private static final class CountingBranches extends ClassVisitor {
        private static final String COUNTER = Type.getInternalName(StepCounter.class);

        CountingBranches(ClassVisitor next) {
            super(Opcodes.ASM9, next);
        }

        @Override
        public MethodVisitor visitMethod(int access, String name, String type, String signature, String[] thrown) {
            return new MethodVisitor(api, super.visitMethod(access, name, type, signature, thrown)) {
                @Override
                public void visitJumpInsn(int opcode, Label target) {
                    visitMethodInsn(Opcodes.INVOKESTATIC, COUNTER, "step", "()V", false);
                    super.visitJumpInsn(opcode, target);
                }
            };
        }
    }
}
