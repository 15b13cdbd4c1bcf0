package io.steadyheap.bench.cli;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a type that passes between a race and its lanes, so that no lane gets a copy of it or of its nested types.
 * Every type in its public signatures has to be shared too, and it may call no contender in a timed loop.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Shared {}
