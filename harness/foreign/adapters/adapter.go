// Package zzsxl serves a Go function to suffixlab, whatever its integer types. docs/adapters.md has the protocol.
package zzsxl

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"strings"
	"syscall"
	"time"
	"unsafe"
)

const (
	channel                                       = 3
	operationCall                                 = 1
	done, exception, notNumbers, cannotLoad       = 0, 1, 4, 5
	says32Bits, saysThreads, saysUnsigned   int64 = 1, 2, 8
)

// A refusal is a panic of the adapter's own.
type refusal struct {
	status int64
	words  string
}

func refuse(status int64, format string, values ...interface{}) {
	panic(refusal{status, fmt.Sprintf(format, values...)})
}

func isSigned(t reflect.Type) bool   { return t.Kind() >= reflect.Int && t.Kind() <= reflect.Int64 }
func isUnsigned(t reflect.Type) bool { return t.Kind() >= reflect.Uint && t.Kind() <= reflect.Uintptr }
func isList(t reflect.Type) bool {
	return t.Kind() == reflect.String || t.Kind() == reflect.Slice && (isSigned(t.Elem()) || isUnsigned(t.Elem()))
}

func asNumbers(bytes []byte) []int64 {
	if len(bytes) == 0 {
		return nil
	}
	return unsafe.Slice((*int64)(unsafe.Pointer(&bytes[0])), len(bytes)/8)
}

func asBytes(numbers []int64) []byte {
	if len(numbers) == 0 {
		return nil
	}
	return unsafe.Slice((*byte)(unsafe.Pointer(&numbers[0])), 8*len(numbers))
}

// In an unsigned type, the root's parent is the largest number.
func store(cell reflect.Value, number int64) {
	switch {
	case isSigned(cell.Type()) && !cell.OverflowInt(number):
		cell.SetInt(number)
	case isUnsigned(cell.Type()) && (number == -1 || !cell.OverflowUint(uint64(number))):
		cell.SetUint(uint64(number))
	default:
		refuse(cannotLoad, "%d does not fit a %v; a --contract can limit symbols, values and sizes", number, cell.Type())
	}
}

func listOf(t reflect.Type, numbers []int64) reflect.Value {
	list := reflect.MakeSlice(t, len(numbers), len(numbers))
	for k, number := range numbers {
		store(list.Index(k), number)
	}
	return list
}

func textAs(t reflect.Type, text []byte) reflect.Value {
	if t.Kind() == reflect.String || t.Elem().Kind() == reflect.Uint8 {
		return reflect.ValueOf(text[:len(text):len(text)]).Convert(t)
	}
	numbers := make([]int64, len(text))
	for k, symbol := range text {
		numbers[k] = int64(symbol)
	}
	return listOf(t, numbers)
}

// flatten appends the numbers in a value. A pointer is an id, and nil is -1.
func flatten(numbers []int64, value reflect.Value) []int64 {
	switch kind := value.Kind(); {
	case isSigned(value.Type()):
		return append(numbers, value.Int())
	case kind == reflect.Uint32 && value.Uint() > math.MaxInt32:
		return append(numbers, int64(int32(value.Uint())))
	case isUnsigned(value.Type()):
		return append(numbers, int64(value.Uint()))
	case kind == reflect.Bool && value.Bool():
		return append(numbers, 1)
	case kind == reflect.Bool:
		return append(numbers, 0)
	case (kind == reflect.Ptr || kind == reflect.Interface) && value.IsNil():
		return append(numbers, -1)
	case kind == reflect.Ptr:
		return append(numbers, int64(value.Pointer()))
	case kind == reflect.Interface:
		return flatten(numbers, value.Elem())
	case kind == reflect.Struct:
		for k := 0; k < value.NumField(); k++ {
			numbers = flatten(numbers, value.Field(k))
		}
	case kind == reflect.Slice || kind == reflect.Array || kind == reflect.String:
		for k := 0; k < value.Len(); k++ {
			numbers = flatten(numbers, value.Index(k))
		}
	default:
		refuse(notNumbers, "it gave a %v in place of whole numbers", value.Type())
	}
	return numbers
}

// invoke returns the results without a last one that is an error or says whether there is an answer.
func invoke(function reflect.Value, arguments ...reflect.Value) []reflect.Value {
	results := function.Call(arguments)
	last := len(results) - 1
	if last >= 0 && results[last].Type() == reflect.TypeOf((*error)(nil)).Elem() {
		if !results[last].IsNil() {
			refuse(exception, "it gave the error: %.200v", results[last].Interface())
		}
		return results[:last]
	}
	if last == 1 && results[last].Kind() == reflect.Bool {
		return results[:flatten(nil, results[last])[0]]
	}
	return results
}

func flattenAll(numbers []int64, values []reflect.Value) []int64 {
	for _, value := range values {
		numbers = flatten(numbers, value)
	}
	return numbers
}

type server struct {
	function, asker reflect.Value
	kind, method    string
}

func (s *server) builds() bool { return s.kind == "rmq" || s.kind == "lca" || s.kind == "locate" }

// inputs is how many arguments the function has before any that it fills.
func (s *server) inputs() int {
	if s.kind == "lcp" {
		return 2
	}
	return 1
}

func (s *server) check() {
	t := s.function.Type()
	fits := t.Kind() == reflect.Func && t.NumIn() >= s.inputs()
	fits = fits && (t.NumIn() == s.inputs() && t.NumOut() > 0 || t.NumIn() == s.inputs()+1 && !s.builds() && s.kind != "tree")
	for k := 0; fits && k < t.NumIn(); k++ {
		fits = isList(t.In(k)) && (t.In(k).Kind() == reflect.Slice || k == 0 && s.kind != "rmq" && s.kind != "lca")
	}
	if !fits {
		refuse(cannotLoad, "it is a %v, and takes neither of the forms for --kind %s: slices of integers, or a string for a text, "+
			"and then maybe a slice to fill", t, s.kind)
	}
}

// member is a method or a field of what the function has given.
func member(built reflect.Value, name string) reflect.Value {
	if built.Kind() != reflect.Ptr && built.Kind() != reflect.Interface {
		pointer := reflect.New(built.Type())
		pointer.Elem().Set(built)
		built = pointer
	}
	found := built.MethodByName(name)
	if !found.IsValid() && built.Elem().Kind() == reflect.Struct {
		found = built.Elem().FieldByName(name)
	}
	if !found.IsValid() {
		refuse(cannotLoad, "%v has no method %s; name another as FUNCTION.METHOD", built.Type(), name)
	}
	return found
}

func (s *server) keep(built reflect.Value) {
	name, count := "Query", 2
	if s.kind == "locate" {
		name, count = "Find", 1
	}
	if s.method != "" {
		name = s.method
	}
	if s.asker = built; built.Kind() != reflect.Func {
		s.asker = member(built, name)
	}
	if t := s.asker.Type(); t.Kind() != reflect.Func || t.NumIn() != count || count == 1 && !isList(t.In(0)) {
		refuse(cannotLoad, "%s is a %v, and should take two integers, or for locate a pattern", name, t)
	}
}

// A step is the work that is timed. It returns what makes the answer of its results.
type step func() func() []int64

func (s *server) call(first, second []byte) step {
	t := s.function.Type()
	var arguments []reflect.Value
	if s.kind == "rmq" || s.kind == "lca" {
		arguments = append(arguments, listOf(t.In(0), asNumbers(first)))
	} else {
		arguments = append(arguments, textAs(t.In(0), first))
	}
	if s.kind == "lcp" {
		arguments = append(arguments, listOf(t.In(1), asNumbers(second)))
	}
	if t.NumIn() > s.inputs() {
		arguments = append(arguments, reflect.MakeSlice(t.In(s.inputs()), len(first), len(first)))
	}
	return func() func() []int64 {
		results := invoke(s.function, arguments...)
		if s.method != "" && !s.builds() {
			if results[0] = member(results[0], s.method); results[0].Kind() == reflect.Func {
				results = invoke(results[0])
			}
		}
		return func() []int64 { return s.answer(results, arguments[s.inputs():]) }
	}
}

func (s *server) answer(results, filled []reflect.Value) (numbers []int64) {
	switch {
	case s.builds():
		s.keep(results[0])
	case s.kind == "tree" && results[0].Kind() == reflect.Slice:
		for k := 0; k < results[0].Len(); k++ {
			if numbers = flatten(numbers, results[0].Index(k)); len(numbers) == 5*k+4 {
				numbers = append(numbers, -1)
			}
			if len(numbers) != 5*k+5 {
				refuse(notNumbers, "a row is node, parent, start, end and maybe link, not %d numbers", len(numbers)-5*k)
			}
		}
	case len(filled) > 0 && s.kind != "bwt":
		numbers = flattenAll(nil, filled)
	default:
		numbers = flattenAll(flattenAll(nil, results), filled)
	}
	return numbers
}

func (s *server) find(symbols []byte, ends []int64) step {
	patterns, found := make([]reflect.Value, len(ends)), make([][]reflect.Value, len(ends))
	start := int64(0)
	for q, end := range ends {
		patterns[q], start = textAs(s.asker.Type().In(0), symbols[start:end]), end
	}
	return func() func() []int64 {
		for q, pattern := range patterns {
			found[q] = invoke(s.asker, pattern)
		}
		return func() (numbers []int64) {
			for _, results := range found {
				positions := flattenAll(nil, results)
				numbers = append(append(numbers, int64(len(positions))), positions...)
			}
			return numbers
		}
	}
}

// Reflection takes longer than a query, so the usual signature is called directly.
func (s *server) query(pairs []int64) step {
	answers := make([]int64, 0, len(pairs)/2)
	direct, isUsual := s.asker.Interface().(func(int, int) int)
	i, j := reflect.New(s.asker.Type().In(0)).Elem(), reflect.New(s.asker.Type().In(1)).Elem()
	return func() func() []int64 {
		for k := 0; k < len(pairs); k += 2 {
			if isUsual {
				answers = append(answers, int64(direct(int(pairs[k]), int(pairs[k+1]))))
			} else {
				store(i, pairs[k])
				store(j, pairs[k+1])
				answers = flattenAll(answers, invoke(s.asker, i, j))
			}
		}
		return func() []int64 { return answers }
	}
}

// explain prints the user's part of the stack, and returns a status and one line.
func explain(cause interface{}) (int64, string) {
	if own, ok := cause.(refusal); ok {
		return own.status, own.words
	}
	line, place := fmt.Sprintf("panic: %.200v", cause), ""
	callers := make([]uintptr, 64)
	for frames, more := runtime.CallersFrames(callers[:runtime.Callers(1, callers)]), true; more; {
		var frame runtime.Frame
		frame, more = frames.Next()
		if frame.File == "" || strings.HasPrefix(frame.File, runtime.GOROOT()+"/") || strings.Contains(frame.File+frame.Function, "zzsxl") {
			continue
		}
		fmt.Fprintf(os.Stderr, "%s at %s:%d\n", frame.Function, filepath.Base(frame.File), frame.Line)
		if place == "" {
			place = fmt.Sprintf(" at %s:%d", filepath.Base(frame.File), frame.Line)
		}
	}
	return exception, strings.ReplaceAll(line, "\n", " ") + place
}

func processorTime() int64 {
	var usage syscall.Rusage
	if syscall.Getrusage(syscall.RUSAGE_SELF, &usage) != nil {
		return 0
	}
	return usage.Utime.Nano() + usage.Stime.Nano()
}

// reply decodes a request by `prepare`, and answers it.
func reply(socket io.Writer, prepare func() step) {
	head, payload := []int64{done, 0, 0, 0}, []byte(nil)
	defer func() {
		if cause := recover(); cause != nil {
			status, line := explain(cause)
			head[0], payload = status, []byte(line)
		}
		head[3] = int64(len(payload))
		if _, err := socket.Write(append(asBytes(head), payload...)); err != nil {
			os.Exit(0)
		}
	}()
	work := prepare()
	cpu, start := processorTime(), time.Now()
	finish := work()
	head[1], head[2] = time.Since(start).Nanoseconds(), processorTime()-cpu
	payload = asBytes(finish())
}

func (s *server) greet(threads bool) step {
	s.check()
	said := int64(0)
	if threads {
		said |= saysThreads
	}
	if t := s.function.Type().In(0); t.Kind() == reflect.Slice {
		if t.Elem().Bits() == 32 {
			said |= says32Bits
		}
		if isUnsigned(t.Elem()) {
			said |= saysUnsigned
		}
	}
	return func() func() []int64 { return func() []int64 { return []int64{said} } }
}

// Serve does not return. `method` is what to ask of the function's result, or "".
func Serve(function interface{}, method string, threads bool) {
	s := &server{function: reflect.ValueOf(function), kind: os.Args[3], method: method}
	socket := os.NewFile(channel, "channel")
	requests := bufio.NewReader(socket)
	read := func(size int64) []byte {
		bytes := asBytes(make([]int64, size/8+1))[:size]
		if _, err := io.ReadFull(requests, bytes); err != nil {
			os.Exit(0)
		}
		return bytes
	}
	reply(socket, func() step { return s.greet(threads) })
	for {
		head := asNumbers(read(32))
		first, second := read(head[2]), read(head[3])
		reply(socket, func() step {
			if head[0] == operationCall {
				return s.call(first, second)
			} else if s.kind == "locate" {
				return s.find(first, asNumbers(second))
			}
			return s.query(asNumbers(first))
		})
	}
}
