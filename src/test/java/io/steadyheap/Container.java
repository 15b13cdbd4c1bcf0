package io.steadyheap;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.steadyheap.testing.Footprint;
import io.steadyheap.testing.Threads;
import java.io.File;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;

/**
 * Deploys the {@link Application} in a class loader of its own, prints its answer, and checks that nothing stays
 * behind. The arguments are the prefixes of classes that the application is not to find.
 */
final class Container {
    private static final long SLACK = 64 * 1024;

    private Container() {}

    public static void main(String[] hidden) throws Exception {
        long before = Footprint.reservedBytes();
        Reference<ClassLoader> loader = deploy(List.of(hidden));
        Threads.await("the class loader is collected", () -> {
            System.gc();
            return loader.refersTo(null);
        });
        Footprint.collectDownTo(before + SLACK, Footprint::reservedBytes);
        assertEquals(List.of(), List.of(new File(System.getProperty("java.io.tmpdir")).list()));
    }

    private static Reference<ClassLoader> deploy(List<String> hidden) throws Exception {
        Set<Thread> threads = Thread.getAllStackTraces().keySet();
        try (URLClassLoader loader = loaderWithout(hidden)) {
            Object application = loader.loadClass(Application.class.getName()).getConstructor().newInstance();
            System.out.print(((Callable<?>) application).call());
            Threads.await("every thread ends, with no help from the collector",
                    () -> threads.containsAll(Thread.getAllStackTraces().keySet()));
            // This one is forgotten. It starts the cleaner's thread again, which has to free it and end.
            loader.loadClass(FibonacciHeap.class.getName()).getConstructor(int.class).newInstance(100_000);
            return new WeakReference<>(loader);
        }
    }

    private static URLClassLoader loaderWithout(List<String> hidden) throws Exception {
        List<URL> urls = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            urls.add(Path.of(entry).toUri().toURL());
        }
        return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                if (hidden.stream().anyMatch(name::startsWith)) {
                    throw new ClassNotFoundException(name);
                }
                return super.findClass(name);
            }
        };
    }
}
