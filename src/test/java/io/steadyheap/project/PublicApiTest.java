package io.steadyheap.project;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds everything that users can name outside {@code internal} to a checked-in list. */
class PublicApiTest {
    private static final Path LISTED = Path.of("config", "public-api.txt");
    private static final Path COMPILED = Path.of("target", "public-api.txt");

    @BeforeAll
    static void listTheCompiledSignatures() throws IOException, ReflectiveOperationException {
        List<String> signatures = new ArrayList<>();
        for (String name : Library.classNames()) {
            Class<?> type = Class.forName(name, false, PublicApiTest.class.getClassLoader());
            if (!name.startsWith("io.steadyheap.internal.") && isVisible(type)) {
                signatures.addAll(signaturesOf(type));
            }
        }
        Files.write(COMPILED, signatures);
    }

    @Test
    void noSignatureDisappearsOrChanges() throws IOException {
        assertEquals("", linesOnlyIn(LISTED, COMPILED), "users' code may depend on these");
    }

    @Test
    void everySignatureIsListed() throws IOException {
        assertEquals("", linesOnlyIn(COMPILED, LISTED), "to keep these for good, copy " + COMPILED + " to " + LISTED);
    }

    private static String linesOnlyIn(Path file, Path other) throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(file));
        lines.removeAll(Files.readAllLines(other));
        return String.join("\n", lines);
    }

    private static List<String> signaturesOf(Class<?> type) throws IllegalAccessException {
        List<String> members = new ArrayList<>();
        for (Field field : type.getDeclaredFields()) {
            if (isVisible(field.getModifiers())) {
                members.add(field.toGenericString() + constantValue(field));
            }
        }
        // Bridge methods stay in: they are how a class offers the methods of a package-private superclass.
        Stream.<Executable>concat(Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
                .filter(member -> isVisible(member.getModifiers()))
                .forEach(member -> members.add(member.toGenericString()));
        return Stream.concat(Stream.of(type.toGenericString() + supertypes(type)), members.stream().sorted()).toList();
    }

    /** Compilers copy a constant into users' classes, so its value is part of the signature. */
    private static String constantValue(Field field) throws IllegalAccessException {
        boolean constant = Modifier.isStatic(field.getModifiers())
                && (field.getType().isPrimitive() || field.getType() == String.class);
        return constant ? " = " + field.get(null) : "";
    }

    private static String supertypes(Class<?> type) {
        return Stream.concat(Stream.of(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
                .filter(Objects::nonNull)
                .filter(supertype -> supertype != Object.class)
                .map(Type::getTypeName)
                .sorted()
                .map(name -> " : " + name)
                .collect(joining());
    }

    private static boolean isVisible(Class<?> type) {
        return isVisible(type.getModifiers()) && (!type.isMemberClass() || isVisible(type.getDeclaringClass()));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
