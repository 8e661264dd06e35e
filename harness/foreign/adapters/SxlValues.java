import java.lang.reflect.Array;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.LongConsumer;
import java.util.stream.BaseStream;
import java.util.stream.IntStream;

/** Turns numbers into a method's arguments, and its results back into numbers. */
final class SxlValues {
    static final int NOT_NUMBERS = 4;
    static final int CANNOT_LOAD = 5;
    private static final long FIRST_ID = 1L << 40;
    /** The types of lists, each with the largest symbol that it holds; 0 stands for any byte. */
    static final Map<Class<?>, Long> LISTS = Map.of(byte[].class, 0L, char[].class, 0xFFFFL, short[].class, 0x7FFFL, int[].class, 0x7FFFFFFFL,
        long[].class, Long.MAX_VALUE, List.class, 0x7FFFFFFFL, String.class, 0xD7FFL, CharSequence.class, 0xD7FFL);
    static final List<Class<?>> NUMBERS = List.of(int.class, long.class, Integer.class, Long.class);

    /** A fault of the adapter's own finding, with the status of its reply. */
    static final class Refusal extends RuntimeException {
        private static final long serialVersionUID = 1;
        final int status;

        Refusal(int status, String words) {
            super(words);
            this.status = status;
        }
    }

    static boolean holdsLongs(Type type) {
        return type == long[].class || type instanceof ParameterizedType list && list.getActualTypeArguments()[0] == Long.class;
    }

    static long[] numbers(byte[] bytes) {
        long[] numbers = new long[bytes.length / Long.BYTES];
        ByteBuffer.wrap(bytes).order(ByteOrder.nativeOrder()).asLongBuffer().get(numbers);
        return numbers;
    }

    /** Makes an argument of bytes, or else of 64-bit numbers. */
    static Object decode(Class<?> type, Type generic, byte[] part, boolean isBytes) {
        if (isBytes && type == byte[].class) {
            return part.clone();
        } else if (type == String.class || type == CharSequence.class) {
            return isBytes ? new String(part, StandardCharsets.ISO_8859_1) : new String((char[]) decode(char[].class, null, part, false));
        }
        long[] numbers = isBytes ? IntStream.range(0, part.length).mapToLong(k -> Byte.toUnsignedInt(part[k])).toArray() : numbers(part);
        if (type == List.class) {
            return new ArrayList<>(Arrays.stream(numbers).mapToObj(item -> number(holdsLongs(generic) ? long.class : int.class, item)).toList());
        } else if (!type.isArray()) {
            return number(type, numbers[0]);
        }
        Object array = Array.newInstance(type.getComponentType(), numbers.length);
        for (int k = 0; k < numbers.length; k++) {
            Array.set(array, k, number(type.getComponentType(), numbers[k]));
        }
        return array;
    }

    /** Makes an array to fill. A used one counts down to 0, in as many bits as its cells have. */
    static Object newOutput(Class<?> type, int n, boolean isUsed) {
        Object array = Array.newInstance(type.getComponentType(), n);
        for (int k = 0; isUsed && k < n; k++) {
            int left = n - 1 - k;
            if (array instanceof byte[] bytes) {
                bytes[k] = (byte) left;
            } else if (array instanceof char[] characters) {
                characters[k] = (char) left;
            } else if (array instanceof short[] shorts) {
                shorts[k] = (short) left;
            } else {
                Array.setInt(array, k, left);
            }
        }
        return array;
    }

    static Object number(Class<?> type, long number) {
        if (type == long.class || type == Long.class) {
            return number;
        } else if (type == char.class && (char) number == number) {
            return (char) number;
        } else if (type == short.class && (short) number == number) {
            return (short) number;
        } else if (type == byte.class && (byte) number == number) {
            return (byte) number;
        } else if ((int) number == number && (type == int.class || !type.isPrimitive())) {
            return (int) number;
        }
        throw new Refusal(CANNOT_LOAD, number + " does not fit a " + type + "; a --contract can limit symbols, values and sizes");
    }

    /** The items of a container, or null if the value is none. */
    static Iterable<?> items(Object value) throws ReflectiveOperationException {
        List<Object> items = new ArrayList<>();
        if (value instanceof Iterable<?> iterable) {
            return iterable;
        } else if (value instanceof BaseStream<?, ?> stream) {
            stream.iterator().forEachRemaining(items::add);
        } else if (value instanceof Optional<?> || value instanceof OptionalInt) {
            return items(value instanceof Optional<?> maybe ? maybe.stream() : ((OptionalInt) value).stream());
        } else if (value instanceof Record) {
            for (RecordComponent component : value.getClass().getRecordComponents()) {
                component.getAccessor().setAccessible(true);
                items.add(component.getAccessor().invoke(value));
            }
        } else if (value != null && value.getClass().isArray()) {
            for (int k = 0; k < Array.getLength(value); k++) {
                items.add(Array.get(value, k));
            }
        } else {
            return null;
        }
        return items;
    }

    /** A byte counts from 0 to 255, a character as its code, and null as no number. */
    static void flatten(Object value, LongConsumer take) throws ReflectiveOperationException {
        if (value instanceof int[] numbers) {
            Arrays.stream(numbers).asLongStream().forEach(take);
        } else if (value instanceof Byte symbol) {
            take.accept(Byte.toUnsignedInt(symbol));
        } else if (value instanceof Integer || value instanceof Long || value instanceof Short) {
            take.accept(((Number) value).longValue());
        } else if (value instanceof Boolean truth) {
            take.accept(truth ? 1 : 0);
        } else if (value instanceof Character || value instanceof CharSequence) {
            value.toString().chars().asLongStream().forEach(take);
        } else if (value != null) {
            Iterable<?> items = items(value);
            if (items == null) {
                throw new Refusal(NOT_NUMBERS, "it gave a " + value.getClass().getName() + " in place of whole numbers");
            }
            for (Object item : items) {
                flatten(item, take);
            }
        }
    }

    /** Any object may be a node's id, and null is none. */
    static void flattenRows(Object rows, LongConsumer take) throws ReflectiveOperationException {
        Map<Object, Long> ids = new IdentityHashMap<>();
        Iterable<?> all = items(rows);
        for (Object row : all == null ? List.of("") : all) {
            Iterable<?> fields = items(row);
            int count = 0;
            for (Object field : fields == null ? List.of() : fields) {
                take.accept(field == null ? -1 : field instanceof Number number ? number.longValue() : ids.computeIfAbsent(field, node -> FIRST_ID + ids.size()));
                count++;
            }
            if (count == 4) {
                take.accept(-1);
            } else if (count != 5) {
                throw new Refusal(NOT_NUMBERS, "a row is node, parent, start, end and maybe link, not " + count + " values");
            }
        }
    }
}
