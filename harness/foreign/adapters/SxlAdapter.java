import java.io.DataInputStream;
import java.io.EOFException;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Serves a Java method to suffixlab: SxlAdapter FILE FUNCTION KIND. docs/adapters.md has the protocol. */
final class SxlAdapter {
    private static final int CALL = 1;
    private static final int WITH_WARMING = 2;
    private static final int WIDE = 4;
    private static final int WITH_USED_OUTPUTS = 8;
    private static final int WITH_COMPANY = 16;
    private static final int EXCEPTION = 1;
    private static final int STACK_OVERFLOW = 2;
    private static final int NO_MEMORY = 3;
    private static final int STARTED_THREADS = 256;
    private static final int SAYS_32_BITS = 1;
    private static final int SAYS_WARMING = 4;
    private static final int SAYS_KEEPS = 256;
    private static final int SAYS_WATCHES = 512;
    private static final long WARMING_NANOSECONDS = 1_000_000_000;

    private final OutputStream replies = new FileOutputStream(FileDescriptor.in);
    private final long[] warmed = new long[3];
    private final String inputs = System.getenv("SUFFIXLAB_FORM").split(">")[0];
    private final String outputs = System.getenv("SUFFIXLAB_FORM").split(">")[1];
    private final int lists = outputs.replaceAll("[rtqf]", "").length();
    private final boolean searches = outputs.equals("f");
    private final boolean builds = searches || outputs.equals("q");
    private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    private final long threadsAtStart = threads.getTotalStartedThreadCount();
    /** Structures that are alive, and are not asked. */
    private final List<Object> company = new ArrayList<>();
    private SxlFunction function;
    private String askerName;
    private Object built;
    private Method asker;

    private static byte[] bytes(long... numbers) {
        ByteBuffer buffer = ByteBuffer.allocate(Long.BYTES * numbers.length).order(ByteOrder.nativeOrder());
        buffer.asLongBuffer().put(numbers);
        return buffer.array();
    }

    private void reply(long status, long wall, long cpu, byte[] payload) throws IOException {
        replies.write(ByteBuffer.allocate(4 * Long.BYTES + payload.length).put(bytes(status, wall, cpu, payload.length)).put(payload).array());
    }

    /** The count takes in threads that have ended and those of pools, but not the compiler's or the collector's. */
    private int threadStatus() {
        return threads.getTotalStartedThreadCount() > threadsAtStart ? STARTED_THREADS : 0;
    }

    private boolean fits(Executable code) {
        Class<?>[] types = code.getParameterTypes();
        return (types.length == inputs.length() || types.length == inputs.length() + lists) && IntStream.range(0, types.length).allMatch(k ->
            inputs.startsWith("r", k) ? SxlValues.NUMBERS.contains(types[k]) : SxlValues.LISTS.containsKey(types[k]) && (k < inputs.length() || types[k].isArray()));
    }

    /** Decodes the arguments, and gives the work that is to be timed. Its result is the answer. */
    private Callable<Object> call(long flags, byte[]... parts) {
        Class<?>[] types = function.code().getParameterTypes();
        Type[] generics = function.code().getGenericParameterTypes();
        IntPredicate isBytes = k -> inputs.charAt(k) == 's' && (flags & WIDE) == 0;
        int list = inputs.startsWith("r") ? inputs.length() - 1 : 0;
        Object[] arguments = IntStream.range(0, types.length).mapToObj(k -> k < inputs.length() ? SxlValues.decode(types[k], generics[k], parts[k], isBytes.test(k))
            : SxlValues.newOutput(types[k], parts[list].length / (isBytes.test(list) ? 1 : Long.BYTES), (flags & WITH_USED_OUTPUTS) != 0)).toArray();
        List<Object> filled = new ArrayList<>(Arrays.asList(arguments).subList(inputs.length(), types.length));
        if ((flags & WITH_COMPANY) == 0) {
            built = null;
            company.clear();
        }
        return () -> {
            Object result = function.call(arguments);
            if (builds) {
                return result;
            } else if (filled.isEmpty()) {
                return function.member() == null ? result : function.select(result);
            } else if (outputs.contains("r")) {
                filled.add(outputs.indexOf('r'), result);
            }
            return filled;
        };
    }

    /** A lambda has lost its parameter's type, which the function that gave it may still name. */
    private Class<?> patternType(Method finder) {
        Type given = function.code() instanceof Method method ? method.getGenericReturnType() : null;
        return SxlValues.LISTS.containsKey(finder.getParameterTypes()[0]) ? finder.getParameterTypes()[0]
            : given instanceof ParameterizedType generic && generic.getActualTypeArguments()[0] instanceof Class<?> type ? type : function.code().getParameterTypes()[0];
    }

    /** What the texts and the patterns all hold. Patterns whose type is not declared stay with bytes. */
    private long largestSymbol() {
        Class<?> made = function.code() instanceof Method method ? method.getReturnType() : function.code().getDeclaringClass();
        long ofPatterns = Stream.concat(SxlFunction.methods(made, askerName), Stream.of(made.getMethods()).filter(method -> Modifier.isAbstract(method.getModifiers())))
            .filter(method -> method.getParameterCount() == 1).mapToLong(method -> SxlValues.LISTS.getOrDefault(patternType(method), 0L)).min().orElse(0);
        return IntStream.range(0, inputs.length()).filter(k -> inputs.charAt(k) == 's').mapToLong(k -> SxlValues.LISTS.get(function.code().getParameterTypes()[k]))
            .map(largest -> searches ? Math.min(largest, ofPatterns) : largest).min().orElse(0);
    }

    private Callable<Object> find(boolean wide, byte[] symbols, long[] ends) {
        Object[] patterns = new Object[ends.length];
        Class<?> type = patternType(asker);
        int size = wide ? Long.BYTES : 1;
        Arrays.setAll(patterns, q -> SxlValues.decode(type, type, Arrays.copyOfRange(symbols, q == 0 ? 0 : size * (int) ends[q - 1], size * (int) ends[q]), !wide));
        return () -> {
            Object[] found = new Object[patterns.length];
            for (int q = 0; q < found.length; q++) {
                found[q] = asker.invoke(built, patterns[q]);
            }
            return found;
        };
    }

    private Callable<Object> query(long[] pairs) {
        Class<?>[] types = asker.getParameterTypes();
        return () -> {
            long[] answers = new long[pairs.length / 2];
            for (int q = 0; q < answers.length; q++) {
                answers[q] = built instanceof IntBinaryOperator direct && function.member() == null ? direct.applyAsInt((int) pairs[2 * q], (int) pairs[2 * q + 1])
                    : ((Number) asker.invoke(built, SxlValues.number(types[0], pairs[2 * q]), SxlValues.number(types[1], pairs[2 * q + 1]))).longValue();
            }
            return answers;
        };
    }

    private void keep(Object structure, boolean isCompany) {
        if (isCompany) {
            company.add(structure);
        } else {
            built = structure;
            asker = SxlFunction.asker(built, askerName, searches ? 1 : 2);
        }
    }

    private long[] encode(Object answer) throws ReflectiveOperationException {
        LongStream.Builder all = LongStream.builder();
        if (searches) {
            for (Object found : (Object[]) answer) {
                List<Long> positions = new ArrayList<>();
                SxlValues.flatten(found, positions::add);
                all.add(positions.size());
                positions.forEach(all::add);
            }
        } else if (outputs.equals("t")) {
            SxlValues.flattenRows(answer, all);
        } else {
            SxlValues.flatten(answer, all);
        }
        return all.build().toArray();
    }

    private static long processorTime(boolean timed) {
        return timed && ManagementFactory.getOperatingSystemMXBean() instanceof com.sun.management.OperatingSystemMXBean system ? system.getProcessCpuTime() : 0;
    }

    /** Before it is timed, each operation runs for a second, so that the compiler has had its turn. */
    private void answer(int operation, long flags, byte[] first, byte[] second) throws Exception {
        boolean timed = (flags & WITH_WARMING) != 0;
        Callable<Callable<Object>> prepare = () -> operation == CALL ? call(flags, first, second)
            : searches ? find((flags & WIDE) != 0, first, SxlValues.numbers(second)) : query(SxlValues.numbers(first));
        for (long start = System.nanoTime(); timed && warmed[operation] < WARMING_NANOSECONDS; warmed[operation] = System.nanoTime() - start) {
            prepare.call().call();
        }
        Callable<Object> work = prepare.call();
        long cpu = processorTime(timed);
        long start = System.nanoTime();
        Object answer = work.call();
        long wall = System.nanoTime() - start;
        cpu = processorTime(timed) - cpu;
        boolean isStructure = builds && operation == CALL;
        if (isStructure) {
            keep(answer, (flags & WITH_COMPANY) != 0);
        }
        byte[] payload = isStructure ? bytes() : bytes(encode(answer));
        reply(threadStatus(), wall, cpu == 0 ? wall : cpu, payload);
    }

    /** Prints the user's part of the stack, and replies with one line. */
    private void fail(Throwable thrown, int otherwise, int added) throws IOException {
        Throwable error = thrown instanceof InvocationTargetException ? thrown.getCause() : thrown;
        List<StackTraceElement> frames = Arrays.stream(error.getStackTrace())
            .filter(frame -> "app".equals(frame.getClassLoaderName()) && !frame.getClassName().startsWith("Sxl") && frame.getLineNumber() > 0).limit(8).toList();
        String line = error.toString().lines().findFirst().orElse("");
        int status = error instanceof StackOverflowError ? STACK_OVERFLOW : error instanceof OutOfMemoryError ? NO_MEMORY : otherwise;
        frames.forEach(frame -> System.err.println("at " + frame));
        if (error instanceof SxlValues.Refusal refusal) {
            status = refusal.status;
            line = refusal.getMessage();
        } else if (!frames.isEmpty()) {
            line = line.substring(0, Math.min(line.length(), 200)) + " at " + frames.get(0).getFileName() + ":" + frames.get(0).getLineNumber();
        }
        reply(status | added, 0, 0, line.getBytes(StandardCharsets.UTF_8));
    }

    private void serve(String name) throws IOException {
        DataInputStream requests = new DataInputStream(new FileInputStream(FileDescriptor.in));
        try {
            function = SxlFunction.find(System.getProperty("sxl.class"), name, this::fits, "arrays of integers, or a String for a text, "
                + (inputs.contains("r") ? "an integer, " : "") + "and then maybe " + (lists > 1 ? "two arrays" : "an array") + " to fill");
        } catch (ReflectiveOperationException | RuntimeException | Error error) {
            fail(error, SxlValues.CANNOT_LOAD, 0);
            return;
        }
        askerName = function.member() != null ? function.member() : searches ? "find" : "query";
        reply(0, 0, 0, bytes(SAYS_WARMING | SAYS_KEEPS | SAYS_WATCHES
            | (SxlValues.holdsLongs(function.code().getGenericParameterTypes()[0]) ? 0 : SAYS_32_BITS), largestSymbol()));
        for (byte[] bytes = new byte[4 * Long.BYTES];;) {
            requests.readFully(bytes);
            long[] head = SxlValues.numbers(bytes);
            byte[] first = new byte[(int) head[2]];
            byte[] second = new byte[(int) head[3]];
            requests.readFully(first);
            requests.readFully(second);
            try {
                answer((int) head[0], head[1], first, second);
            } catch (Exception | Error error) {
                fail(error, EXCEPTION, threadStatus());
            }
        }
    }

    public static void main(String[] arguments) throws IOException {
        try {
            new SxlAdapter().serve(arguments[1]);
        } catch (EOFException closed) {
            Runtime.getRuntime().halt(0);
        }
    }
}
