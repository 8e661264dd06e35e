import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The method or constructor that a name stands for: NAME or CLASS.NAME, where a class alone is its
 * constructor. A further word is what to ask of the result, and (TYPE) after NAME picks an overload.
 *
 * @param code the method or constructor
 * @param owner the object of a method that is not static
 * @param member what to ask of the result, or null
 */
record SxlFunction(Executable code, Object owner, String member) {
    static SxlFunction find(String mainClass, String name, Predicate<Executable> fits, String shape) throws ReflectiveOperationException {
        String type = name.contains("(") ? name.substring(name.indexOf('(') + 1, name.lastIndexOf(')')) : "";
        List<String> words = new ArrayList<>(List.of(name.replace("(" + type + ")", "").split("\\.")));
        Predicate<Executable> wanted = fits.and(code -> type.isEmpty() || code.getParameterTypes()[0].getSimpleName().equals(type));
        Class<?> named = findClass(mainClass, words.get(0));
        if (named != null) {
            words.remove(0);
        }
        Class<?> home = named == null ? Class.forName(mainClass) : named;
        List<Executable> made = named == null ? List.of() : Stream.<Executable>of(home.getDeclaredConstructors()).filter(wanted).toList();
        List<Executable> found = words.isEmpty() ? List.of() : methods(home, words.get(0)).<Executable>map(method -> method).filter(wanted)
            .filter(method -> made.isEmpty() || Modifier.isStatic(method.getModifiers())).toList();
        if (found.isEmpty()) {
            found = made;
        } else {
            words.remove(0);
        }
        if (found.size() != 1) {
            throw new SxlValues.Refusal(SxlValues.CANNOT_LOAD, found.isEmpty()
                ? home.getName() + " has no " + name + " that takes " + shape
                : name + " has " + found.size() + " overloads that fit; check each by its first type, as in "
                    + name + "(" + found.get(0).getParameterTypes()[0].getSimpleName() + ")");
        }
        Executable code = found.get(0);
        code.setAccessible(true);
        Constructor<?> plain = code instanceof Method && !Modifier.isStatic(code.getModifiers()) ? home.getDeclaredConstructor() : null;
        if (plain != null) {
            plain.setAccessible(true);
        }
        return new SxlFunction(code, plain == null ? null : plain.newInstance(), words.isEmpty() ? null : words.get(0));
    }

    private static Class<?> findClass(String mainClass, String name) {
        for (String whole : List.of(mainClass + "$" + name, mainClass.substring(0, mainClass.lastIndexOf('.') + 1) + name)) {
            try {
                return Class.forName(whole);
            } catch (ClassNotFoundException absent) {
                continue;
            }
        }
        return null;
    }

    static Stream<Method> methods(Class<?> home, String name) {
        return Stream.concat(Arrays.stream(home.getDeclaredMethods()), Arrays.stream(home.getMethods())).distinct()
            .filter(method -> method.getName().equals(name) && !method.isBridge());
    }

    /** The method of that name, or else the one that a lambda has. */
    static Method asker(Object built, String name, int parameters) {
        Stream<Method> ofLambda = Arrays.stream(built.getClass().getInterfaces()).flatMap(face -> Arrays.stream(face.getMethods()))
            .filter(method -> built.getClass().isSynthetic() && Modifier.isAbstract(method.getModifiers()));
        Method found = Stream.concat(ofLambda, methods(built.getClass(), name)).filter(method -> method.getParameterCount() == parameters)
            .findFirst().orElseThrow(() -> new SxlValues.Refusal(SxlValues.CANNOT_LOAD,
                built.getClass().getName() + " has no method " + name + " with " + parameters + " parameters; name another as FUNCTION.METHOD"));
        found.setAccessible(true);
        return found;
    }

    Object call(Object[] arguments) throws ReflectiveOperationException {
        return code instanceof Method method ? method.invoke(owner, arguments) : ((Constructor<?>) code).newInstance(arguments);
    }

    /** The member's value: that of a field, or what a method gives. */
    Object select(Object built) throws ReflectiveOperationException {
        for (Field field : built.getClass().getDeclaredFields()) {
            if (field.getName().equals(member)) {
                field.setAccessible(true);
                return field.get(built);
            }
        }
        return asker(built, member, 0).invoke(built);
    }
}
