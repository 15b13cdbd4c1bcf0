package io.steadyheap.bench.race;

import io.steadyheap.FibonacciHeap;
import io.steadyheap.bench.cli.Shared;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Loads a lane's own copy of all classes but the JDK's and the {@link Shared} ones. The JIT then sees one contender at
 * each call, as in a user's program, and no lane pays for another's profile.
 */
final class LaneLoader extends ClassLoader {
    private static final ClassLoader BENCH = LaneLoader.class.getClassLoader();

    private final ClassLoader library;

    /** Takes the jar or folder that the library comes from, or null for the present build. */
    LaneLoader(@Nullable Path build) {
        super(getPlatformClassLoader());
        try {
            library = build == null ? BENCH : new URLClassLoader(new URL[] {build.toUri().toURL()}, null);
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Tells whether the build is one of this library. */
    boolean hasLibrary() {
        return findResource(fileOf(FibonacciHeap.class.getName())) != null;
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        if (name.startsWith("io.steadyheap.bench.")) {
            Class<?> original = BENCH.loadClass(name);
            if (original.getNestHost().isAnnotationPresent(Shared.class)) {
                return original;
            }
        }
        try (InputStream file = getResourceAsStream(fileOf(name))) {
            if (file == null) {
                throw new ClassNotFoundException(name);
            }
            byte[] code = file.readAllBytes();
            return defineClass(name, code, 0, code.length);
        } catch (IOException e) {
            throw new ClassNotFoundException(name, e);
        }
    }

    /** What another build lacks is not taken from the present one, so that a lane never runs a mixture. */
    @Override
    protected @Nullable URL findResource(String name) {
        boolean ofLibrary = name.startsWith("io/steadyheap/") && !name.startsWith("io/steadyheap/bench/");
        return (ofLibrary ? library : BENCH).getResource(name);
    }

    private static String fileOf(String className) {
        return className.replace('.', '/') + ".class";
    }
}
