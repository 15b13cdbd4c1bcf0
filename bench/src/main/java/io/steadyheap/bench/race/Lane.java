package io.steadyheap.bench.race;

import io.steadyheap.bench.contender.Contender;
import io.steadyheap.bench.contender.timer.WheelShape;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * One entrant of a race.
 *
 * @param build the jar or folder of another build of the library, or null for the present one
 */
public record Lane(String name, Contender contender, WheelShape shape, @Nullable Path build) {
    /** Makes a lane on the present build. */
    public Lane(Contender contender, WheelShape shape) {
        this(contender.title(), contender, shape, null);
    }

    /** Makes the course from shared arguments in a new class loader. */
    Course enter(Class<? extends Course> course, Object... arguments) {
        try {
            Class<?> copy = new LaneLoader(build).loadClass(course.getName());
            return (Course) copy.getConstructors()[0].newInstance(arguments);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
