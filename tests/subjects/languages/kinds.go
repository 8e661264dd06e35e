// Package kinds has a right function for each kind, in several types, and one that is wrong as its name says.
package kinds

import (
	"sort"
	"strings"
)

func sa(text string) []int32 {
	rows := make([]int32, len(text))
	for i := range rows {
		rows[i] = int32(i)
	}
	sort.Slice(rows, func(a, b int) bool { return text[rows[a]:] < text[rows[b]:] })
	return rows
}

func lcp(text []byte, rows []int, lengths []uint32) {
	for row := 1; row < len(rows); row++ {
		for i, j := rows[row-1], rows[row]; i < len(text) && j < len(text) && text[i] == text[j]; i, j = i+1, j+1 {
			lengths[row]++
		}
	}
}

func bwt(text []byte, out []byte) (primary int, err error) {
	out = out[:0]
	if len(text) > 0 {
		out = append(out, text[len(text)-1])
	}
	for row, i := range sa(string(text)) {
		if i == 0 {
			primary = row + 1
		} else {
			out = append(out, text[i-1])
		}
	}
	return primary, nil
}

type edge struct{ node, parent, start, end int }

func tree(text string) (edges []edge) {
	var grow func(parent, depth int, rows []int32)
	grow = func(parent, depth int, rows []int32) {
		for len(rows) > 0 {
			first, count := text[rows[0]:], 1
			for len(first) > depth && count < len(rows) && strings.HasPrefix(text[rows[count]:], first[:depth+1]) {
				count++
			}
			deeper := depth
			for deeper < len(first) && strings.HasPrefix(text[rows[count-1]:], first[:deeper+1]) {
				deeper++
			}
			edges = append(edges, edge{len(edges) + 1, parent, int(rows[0]) + depth, int(rows[0]) + deeper})
			if count > 1 {
				grow(len(edges), deeper, rows[:count])
			}
			rows = rows[count:]
		}
	}
	grow(0, 0, sa(text))
	return edges
}

func rmq(values []int32) func(int, int) int {
	return func(i, j int) int {
		for k := i; k <= j; k++ {
			if values[k] < values[i] {
				i = k
			}
		}
		return i
	}
}

type ancestors struct{ parents []int }

func lca(parents []int) ancestors { return ancestors{parents} }

func (a *ancestors) Query(u, v int64) int64 {
	for ; ; u = int64(a.parents[u]) {
		for w := v; w >= 0; w = int64(a.parents[w]) {
			if w == u {
				return u
			}
		}
	}
}

type index string

func newIndex(text string) index { return index(text) }

func (text index) Positions(pattern []byte) (found []int) {
	for i := 0; i < len(text); i++ {
		if strings.HasPrefix(string(text[i:]), string(pattern)) {
			found = append(found, i)
		}
	}
	return found
}

func panicsOnOneSymbol(text string) []int32 {
	return sa(text[:len(text)+0/(len(text)-1)]) // panic
}
