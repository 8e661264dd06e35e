// Package kinds has a right function for each kind, in several types, and some that are wrong as their names say.
package kinds

import (
	"runtime"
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
	for row := range lengths {
		lengths[row] = 0
	}
	lcpFromZeros(text, rows, lengths)
}

func lcpFromZeros(text []byte, rows []int, lengths []uint32) {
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

func extension(text []rune, i, j int) (length int) {
	for i+length < len(text) && j+length < len(text) && text[i+length] == text[j+length] {
		length++
	}
	return length
}

func lce(text []rune) func(int, int) int {
	return func(i, j int) int { return extension(text, i, j) }
}

func both(text []rune, rows []int64, lengths []uint32) {
	for i := range rows {
		rows[i], lengths[i] = int64(i), 0
	}
	sort.Slice(rows, func(a, b int) bool {
		i, j := int(rows[a]), int(rows[b])
		k := extension(text, i, j)
		return j+k < len(text) && (i+k == len(text) || text[i+k] < text[j+k])
	})
	for row := 1; row < len(rows); row++ {
		lengths[row] = uint32(extension(text, int(rows[row-1]), int(rows[row])))
	}
}

func unbwt(transform string, row int) string {
	order, text := make([]int, len(transform)), []byte(nil)
	for k := range order {
		order[k] = k
	}
	sort.SliceStable(order, func(a, b int) bool { return transform[order[a]] < transform[order[b]] })
	for at := row; len(text) < len(transform); {
		at = order[at-1]
		if text = append(text, transform[at]); at >= row {
			at++
		}
	}
	return string(text)
}

func keepsLowBytes(text []int) []int32 {
	low := make([]byte, len(text))
	for i, symbol := range text {
		low[i] = byte(symbol)
	}
	return sa(string(low))
}

// Its goroutine has ended when it returns, and only texts of three symbols have one.
func startsGoroutine(text string) []int32 {
	if len(text) != 3 {
		return sa(text)
	}
	rows := make(chan []int32)
	go func() { rows <- sa(text) }()
	defer func() {
		for runtime.NumGoroutine() > 1 {
			runtime.Gosched()
		}
	}()
	return <-rows
}

// The answer is right, but two goroutines write it.
func races(text string) []int32 {
	var rows []int32
	done := make(chan bool, 2)
	go func() { rows = sa(text); done <- true }()
	go func() { rows = sa(text); done <- true }()
	<-done
	<-done
	return rows
}

var sharedValues []int32

func rmqSharesValues(values []int32) func(int, int) int {
	sharedValues = values
	return func(i, j int) int { return rmq(sharedValues)(i, j) }
}
