import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;

/** A right function for each kind, in several types, and some that are wrong as their names say. */
final class Kinds {
    private static long[] sharedValues;

    private Kinds() {
    }

    static List<Integer> sa(String text) {
        return IntStream.range(0, text.length()).boxed().sorted(Comparator.comparing(text::substring)).toList();
    }

    private static void lcp(byte[] text, int[] rows, int[] lengths) {
        Arrays.fill(lengths, 0);
        lcpFromZeros(text, rows, lengths);
    }

    static void lcpFromZeros(byte[] text, int[] rows, int[] lengths) {
        for (int row = 1; row < rows.length; row++) {
            for (int i = rows[row - 1], j = rows[row]; Math.max(i, j) < text.length && text[i] == text[j]; i++, j++) {
                lengths[row]++;
            }
        }
    }

    record Transform(int row, String symbols) {
    }

    static Transform bwt(String text) {
        StringBuilder symbols = new StringBuilder(text.substring(Math.max(text.length() - 1, 0)));
        sa(text).stream().filter(i -> i > 0).forEach(i -> symbols.append(text.charAt(i - 1)));
        return new Transform(sa(text).indexOf(0) + 1, symbols.toString());
    }

    private static void grow(String text, Object parent, int depth, List<Integer> rows, List<Object[]> edges) {
        for (int from = 0, to = 1; from < rows.size(); from = to++) {
            String first = text.substring(rows.get(from));
            while (first.length() > depth && to < rows.size() && text.startsWith(first.substring(0, depth + 1), rows.get(to))) {
                to++;
            }
            int deeper = depth;
            while (deeper < first.length() && text.startsWith(first.substring(0, deeper + 1), rows.get(to - 1))) {
                deeper++;
            }
            Object node = new Object();
            edges.add(new Object[] {node, parent, rows.get(from) + depth, rows.get(from) + deeper});
            if (to - from > 1) {
                grow(text, node, deeper, rows.subList(from, to), edges);
            }
        }
    }

    static List<Object[]> tree(String text) {
        List<Object[]> edges = new ArrayList<>();
        grow(text, "root", 0, sa(text), edges);
        return edges;
    }

    static IntBinaryOperator rmq(long[] values) {
        return (i, j) -> IntStream.rangeClosed(i, j).reduce(i, (best, k) -> values[k] < values[best] ? k : best);
    }

    record Ancestors(int[] parents) {
        int query(int u, int v) {
            for (int w = v; w >= 0; w = parents[w]) {
                if (w == u) {
                    return u;
                }
            }
            return query(parents[u], v);
        }
    }

    record Index(String text) {
        IntStream positions(String pattern) {
            return IntStream.range(0, text.length()).filter(i -> text.startsWith(pattern, i));
        }
    }

    static List<Integer> throwsOnOneSymbol(String text) {
        return sa(text.substring(text.length() == 1 ? 2 : 0)); // exception
    }

    static IntBinaryOperator lce(char[] text) {
        return (i, j) -> i == j ? text.length - i : Arrays.mismatch(text, i, text.length, text, j, text.length);
    }

    static void both(String text, long[] rows, int[] lengths) {
        List<Integer> sorted = sa(text);
        IntBinaryOperator extension = lce(text.toCharArray());
        Arrays.setAll(rows, sorted::get);
        Arrays.setAll(lengths, row -> row == 0 ? 0 : extension.applyAsInt(sorted.get(row - 1), sorted.get(row)));
    }

    static void unbwt(byte[] transform, int row, byte[] text) {
        List<Integer> order = IntStream.range(0, text.length).boxed().sorted(Comparator.comparing(k -> transform[k] & 0xFF)).toList();
        for (int i = 0, at = row; i < text.length; i++) {
            int k = order.get(at - 1);
            text[i] = transform[k];
            at = k < row ? k : k + 1;
        }
    }

    static List<Integer> keepsLowBytes(int[] text) {
        return sa(new String(Arrays.stream(text).map(symbol -> symbol & 0xFF).toArray(), 0, text.length));
    }

    /** Its thread has ended when it returns, and only texts of three symbols have one. */
    static List<Integer> startsThread(String text) throws InterruptedException {
        if (text.length() == 3) {
            Thread idle = new Thread();
            idle.start();
            idle.join();
        }
        return sa(text);
    }

    static IntBinaryOperator rmqSharesValues(long[] values) {
        sharedValues = values;
        return (i, j) -> rmq(sharedValues).applyAsInt(i, j);
    }
}
