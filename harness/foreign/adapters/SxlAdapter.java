import java.io.DataInputStream;
import java.io.EOFException;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Array;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.IntBinaryOperator;
import java.util.stream.LongStream;

/** Serves a Java method to suffixlab: SxlAdapter FILE FUNCTION KIND. docs/adapters.md has the protocol. */
final class SxlAdapter {
    private static final int CALL = 1;
    private static final int WITH_WARMING = 2;
    private static final int EXCEPTION = 1;
    private static final int STACK_OVERFLOW = 2;
    private static final int NO_MEMORY = 3;
    private static final int SAYS_32_BITS = 1;
    private static final int SAYS_THREADS = 2;
    private static final int SAYS_WARMING = 4;
    private static final long WARMING_NANOSECONDS = 1_000_000_000;

    private final OutputStream replies = new FileOutputStream(FileDescriptor.in);
    private final long[] warmed = new long[3];
    private final String kind;
    private final int inputs;
    private final boolean builds;
    private SxlFunction function;
    private Object built;
    private Method asker;

    private SxlAdapter(String kind) {
        this.kind = kind;
        inputs = kind.equals("lcp") ? 2 : 1;
        builds = List.of("rmq", "lca", "locate").contains(kind);
    }

    private static long[] numbers(byte[] bytes) {
        long[] numbers = new long[bytes.length / Long.BYTES];
        ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asLongBuffer().get(numbers);
        return numbers;
    }

    private static byte[] bytes(long... numbers) {
        ByteBuffer buffer = ByteBuffer.allocate(Long.BYTES * numbers.length).order(ByteOrder.nativeOrder());
        buffer.asLongBuffer().put(numbers);
        return buffer.array();
    }

    private void reply(long status, long wall, long cpu, byte[] payload) throws IOException {
        replies.write(ByteBuffer.allocate(4 * Long.BYTES + payload.length).put(bytes(status, wall, cpu, payload.length)).put(payload).array());
    }

    private boolean fits(Executable code) {
        int count = code.getParameterCount();
        boolean fills = count == inputs + 1 && !builds && !kind.equals("tree") && code.getParameterTypes()[inputs].isArray();
        return (count == inputs || fills) && Arrays.stream(code.getParameterTypes()).allMatch(SxlValues::isList);
    }

    /** Decodes the arguments, and gives the work that is to be timed. Its result is the answer. */
    private Callable<Object> call(byte[] first, byte[] second) {
        Class<?>[] types = function.code().getParameterTypes();
        Type[] generics = function.code().getGenericParameterTypes();
        Object[] arguments = new Object[types.length];
        arguments[0] = builds && !kind.equals("locate") ? SxlValues.list(types[0], generics[0], numbers(first)) : SxlValues.text(types[0], generics[0], first);
        if (inputs == 2) {
            arguments[1] = SxlValues.list(types[1], generics[1], numbers(second));
        }
        if (types.length > inputs) {
            arguments[inputs] = Array.newInstance(types[inputs].getComponentType(), first.length);
        }
        built = null;
        return () -> {
            Object result = function.call(arguments);
            if (builds) {
                built = result;
                return null;
            } else if (types.length > inputs) {
                return new Object[] {kind.equals("bwt") ? result : null, arguments[inputs]};
            }
            return function.member() == null ? result : function.select(result);
        };
    }

    /** A lambda has lost its parameter's type, which the function that gave it may still name. */
    private Class<?> patternType() {
        Type given = function.code() instanceof Method method ? method.getGenericReturnType() : null;
        if (SxlValues.isList(asker.getParameterTypes()[0])) {
            return asker.getParameterTypes()[0];
        }
        return given instanceof ParameterizedType generic && generic.getActualTypeArguments()[0] instanceof Class<?> type ? type : function.code().getParameterTypes()[0];
    }

    private Callable<Object> find(byte[] symbols, long[] ends) {
        Object[] patterns = new Object[ends.length];
        Class<?> type = patternType();
        Arrays.setAll(patterns, q -> SxlValues.text(type, type, Arrays.copyOfRange(symbols, q == 0 ? 0 : (int) ends[q - 1], (int) ends[q])));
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

    private long[] encode(int operation, Object answer) throws ReflectiveOperationException {
        LongStream.Builder all = LongStream.builder();
        if (builds && operation == CALL) {
            boolean searches = kind.equals("locate");
            asker = SxlFunction.asker(built, function.member() != null ? function.member() : searches ? "find" : "query", searches ? 1 : 2);
        } else if (kind.equals("locate")) {
            for (Object found : (Object[]) answer) {
                LongStream.Builder own = LongStream.builder();
                SxlValues.flatten(found, own);
                long[] positions = own.build().toArray();
                all.add(positions.length);
                LongStream.of(positions).forEach(all);
            }
        } else if (kind.equals("tree")) {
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
    private void answer(int operation, boolean timed, byte[] first, byte[] second) throws Exception {
        Callable<Callable<Object>> prepare = () -> operation == CALL ? call(first, second) : kind.equals("locate") ? find(first, numbers(second)) : query(numbers(first));
        for (long start = System.nanoTime(); timed && warmed[operation] < WARMING_NANOSECONDS; warmed[operation] = System.nanoTime() - start) {
            prepare.call().call();
        }
        Callable<Object> work = prepare.call();
        long cpu = processorTime(timed);
        long start = System.nanoTime();
        Object answer = work.call();
        long wall = System.nanoTime() - start;
        cpu = processorTime(timed) - cpu;
        reply(0, wall, cpu == 0 ? wall : cpu, bytes(encode(operation, answer)));
    }

    /** Prints the user's part of the stack, and replies with one line. */
    private void fail(Throwable thrown, int otherwise) throws IOException {
        Throwable error = thrown instanceof InvocationTargetException ? thrown.getCause() : thrown;
        List<StackTraceElement> frames = Arrays.stream(error.getStackTrace())
            .filter(frame -> frame.getModuleName() == null && !frame.getClassName().startsWith("Sxl") && frame.getLineNumber() > 0).limit(8).toList();
        String line = error.toString().lines().findFirst().orElse("");
        int status = error instanceof StackOverflowError ? STACK_OVERFLOW : error instanceof OutOfMemoryError ? NO_MEMORY : otherwise;
        frames.forEach(frame -> System.err.println("at " + frame));
        if (error instanceof SxlValues.Refusal refusal) {
            status = refusal.status();
            line = refusal.getMessage();
        } else if (!frames.isEmpty()) {
            line = line.substring(0, Math.min(line.length(), 200)) + " at " + frames.get(0).getFileName() + ":" + frames.get(0).getLineNumber();
        }
        reply(status, 0, 0, line.getBytes(StandardCharsets.UTF_8));
    }

    private void serve(String name) throws IOException {
        DataInputStream requests = new DataInputStream(new FileInputStream(FileDescriptor.in));
        try {
            function = SxlFunction.find(System.getProperty("sxl.class"), name, this::fits);
        } catch (ReflectiveOperationException | RuntimeException | Error error) {
            fail(error, SxlValues.CANNOT_LOAD);
            return;
        }
        reply(0, 0, 0, bytes(SAYS_WARMING | (Boolean.getBoolean("sxl.threads") ? SAYS_THREADS : 0)
            | (SxlValues.holdsLongs(function.code().getGenericParameterTypes()[0]) ? 0 : SAYS_32_BITS)));
        for (byte[] bytes = new byte[4 * Long.BYTES];;) {
            requests.readFully(bytes);
            long[] head = numbers(bytes);
            byte[] first = new byte[(int) head[2]];
            byte[] second = new byte[(int) head[3]];
            requests.readFully(first);
            requests.readFully(second);
            try {
                answer((int) head[0], (head[1] & WITH_WARMING) != 0, first, second);
            } catch (Exception | Error error) {
                fail(error, EXCEPTION);
            }
        }
    }

    public static void main(String[] arguments) throws IOException {
        try {
            new SxlAdapter(arguments[2]).serve(arguments[1]);
        } catch (EOFException closed) {
            Runtime.getRuntime().halt(0);
        }
    }
}
