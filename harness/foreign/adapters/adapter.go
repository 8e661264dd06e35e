// Package zzsxl serves a Go function to suffixlab, whatever its integer types. docs/adapters.md has the protocol.
// It is compiled as a part of the user's module, so it keeps to the language of Go 1.0.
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
	"sync/atomic"
	"syscall"
	"time"
	"unsafe"
)

const (
	channel                                                = 3
	operationCall                                          = 1
	flagWide, flagUsedOutputs, flagCompany                 = 4, 8, 16
	done, exception, notNumbers, cannotLoad                = 0, 1, 4, 5
	startedThreads                                         = 256
	says32Bits, saysUnsigned, saysKeeps, saysWatches int64 = 1, 8, 256, 512
)

// The runtime keeps a record for each goroutine, also after its end, and this is their number.
// No public function tells of goroutines that have ended.
//
//go:linkname goroutineRecords runtime.allglen
var goroutineRecords uintptr

// The user's package imports this one, so these are counted before it is initialized.
var recordsAtStart, goroutinesAtStart = countAtStart()

func countAtStart() (uintptr, int) {
	runtime.GC() // the first collection starts the collector's own goroutines
	return atomic.LoadUintptr(&goroutineRecords), runtime.NumGoroutine()
}

func hasStartedGoroutines() bool {
	return goroutinesAtStart > 1 || atomic.LoadUintptr(&goroutineRecords) > recordsAtStart
}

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
func isInteger(t reflect.Type) bool  { return isSigned(t) || isUnsigned(t) }

// holds says whether a type can stand for that letter of a form.
func holds(t reflect.Type, letter byte) bool {
	if letter == 'r' {
		return isInteger(t)
	}
	return t.Kind() == reflect.String && letter == 's' || t.Kind() == reflect.Slice && isInteger(t.Elem())
}

type sliceHeader struct {
	items            unsafe.Pointer
	length, capacity int
}

func asNumbers(bytes []byte) []int64 {
	header := sliceHeader{(*sliceHeader)(unsafe.Pointer(&bytes)).items, len(bytes) / 8, len(bytes) / 8}
	return *(*[]int64)(unsafe.Pointer(&header))
}

func asBytes(numbers []int64) []byte {
	header := sliceHeader{(*sliceHeader)(unsafe.Pointer(&numbers)).items, 8 * len(numbers), 8 * len(numbers)}
	return *(*[]byte)(unsafe.Pointer(&header))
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

// decode makes an argument of bytes, or else of 64-bit numbers.
func decode(t reflect.Type, part []byte, isBytes bool) reflect.Value {
	if isBytes && reflect.TypeOf(part).ConvertibleTo(t) {
		return reflect.ValueOf(part).Slice3(0, len(part), len(part)).Convert(t)
	} else if isInteger(t) {
		return decode(reflect.SliceOf(t), part, false).Index(0)
	}
	count, at := len(part), func(k int) int64 { return int64(part[k]) }
	if !isBytes {
		count, at = count/8, func(k int) int64 { return asNumbers(part)[k] }
	}
	list := reflect.MakeSlice(t, count, count)
	for k := 0; k < count; k++ {
		store(list.Index(k), at(k))
	}
	return list
}

// newOutput makes a slice to fill. A used one counts down to 0, in as many bits as its cells have.
func newOutput(t reflect.Type, n int, isUsed bool) reflect.Value {
	list := reflect.MakeSlice(t, n, n)
	for k := 0; isUsed && k < n; k++ {
		if isSigned(t.Elem()) {
			list.Index(k).SetInt(int64(n - 1 - k))
		} else {
			list.Index(k).SetUint(uint64(n - 1 - k))
		}
	}
	return list
}

// flatten appends the numbers in the values. A pointer is an id, and nil is -1.
func flatten(numbers []int64, values ...reflect.Value) []int64 {
	for _, value := range values {
		switch kind := value.Kind(); {
		case isSigned(value.Type()):
			numbers = append(numbers, value.Int())
		case kind == reflect.Uint32:
			numbers = append(numbers, int64(int32(value.Uint())))
		case isUnsigned(value.Type()):
			numbers = append(numbers, int64(value.Uint()))
		case kind == reflect.Bool:
			numbers = append(numbers, bitIf(value.Bool(), 1))
		case (kind == reflect.Ptr || kind == reflect.Interface) && value.IsNil():
			numbers = append(numbers, -1)
		case kind == reflect.Ptr:
			numbers = append(numbers, int64(value.Pointer()))
		case kind == reflect.Interface:
			numbers = flatten(numbers, value.Elem())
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
	}
	return numbers
}

func bitIf(condition bool, bit int64) int64 {
	if condition {
		return bit
	}
	return 0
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

type server struct {
	function, asker reflect.Value
	company         []reflect.Value // structures that are alive, and are not asked
	inputs, outputs string          // the letters of the form
	method          string
	builds          bool // the output is a structure
	wall, cpu       int64
}

func (s *server) check(kind string) {
	t, lists := s.function.Type(), strings.NewReplacer("r", "", "t", "", "q", "", "f", "", "s", "p").Replace(s.outputs)
	fits := t.Kind() == reflect.Func && (t.NumIn() == len(s.inputs) && t.NumOut() > 0 || lists != "" && t.NumIn() == len(s.inputs+lists))
	for k := 0; fits && k < t.NumIn(); k++ {
		fits = holds(t.In(k), (s.inputs + lists)[k])
	}
	if !fits {
		refuse(cannotLoad, "it is a %v, and takes neither of the forms for --kind %s: slices of integers, or a string for a text, %sand then maybe %s to fill",
			t, kind, strings.Repeat("an integer, ", strings.Count(s.inputs, "r")), []string{"a slice", "a slice", "two slices"}[len(lists)])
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
	if s.asker = built; built.Kind() != reflect.Func {
		s.asker = member(built, s.method)
	}
	if t := s.asker.Type(); t.Kind() != reflect.Func || !(s.outputs == "q" && t.NumIn() == 2 || s.outputs == "f" && t.NumIn() == 1 && holds(t.In(0), 's')) {
		refuse(cannotLoad, "%s is a %v, and should take two integers, or for locate a pattern", s.method, t)
	}
}

// timed runs the user's work, and notes its times for the reply.
func (s *server) timed(work func()) {
	cpu, start := processorTime(), time.Now()
	work()
	s.wall, s.cpu = time.Since(start).Nanoseconds(), processorTime()-cpu
}

func (s *server) call(parts [][]byte, flags int64) (numbers []int64) {
	t, n, wide := s.function.Type(), 0, flags&flagWide != 0
	if flags&flagCompany == 0 {
		s.company = nil
	}
	arguments := make([]reflect.Value, t.NumIn())
	for k := range arguments {
		if k >= len(s.inputs) {
			arguments[k] = newOutput(t.In(k), n, flags&flagUsedOutputs != 0)
		} else if arguments[k] = decode(t.In(k), parts[k], s.inputs[k] == 's' && !wide); s.inputs[k] != 'r' {
			n = arguments[k].Len()
		}
	}
	results, filled := []reflect.Value(nil), arguments[len(s.inputs):]
	s.timed(func() {
		if results = invoke(s.function, arguments...); s.method != "" && !s.builds {
			if results[0] = member(results[0], s.method); results[0].Kind() == reflect.Func {
				results = invoke(results[0])
			}
		}
	})
	switch row := strings.Index(s.outputs, "r"); {
	case s.builds && flags&flagCompany != 0:
		s.company = append(s.company, results[0])
	case s.builds:
		s.keep(results[0])
	case s.outputs == "t" && results[0].Kind() == reflect.Slice:
		for k := 0; k < results[0].Len(); k++ {
			if numbers = flatten(numbers, results[0].Index(k)); len(numbers) == 5*k+4 {
				numbers = append(numbers, -1)
			}
			if len(numbers) != 5*k+5 {
				refuse(notNumbers, "a row is node, parent, start, end and maybe link, not %d numbers", len(numbers)-5*k)
			}
		}
	case len(filled) == 0:
		numbers = flatten(nil, results...)
	case row < 0:
		numbers = flatten(nil, filled...)
	default:
		numbers = flatten(flatten(flatten(nil, filled[:row]...), results...), filled[row:]...)
	}
	return numbers
}

func (s *server) find(symbols []byte, ends []int64, wide bool) (numbers []int64) {
	patterns, found := make([]reflect.Value, len(ends)), make([][]reflect.Value, len(ends))
	start, size := int64(0), 1+bitIf(wide, 7)
	for q, end := range ends {
		patterns[q], start = decode(s.asker.Type().In(0), symbols[size*start:size*end], !wide), end
	}
	s.timed(func() {
		for q, pattern := range patterns {
			found[q] = invoke(s.asker, pattern)
		}
	})
	for _, results := range found {
		positions := flatten(nil, results...)
		numbers = append(append(numbers, int64(len(positions))), positions...)
	}
	return numbers
}

// Reflection takes longer than a query, so the usual signature is called directly.
func (s *server) query(pairs []int64) []int64 {
	answers := make([]int64, 0, len(pairs)/2)
	direct, isUsual := s.asker.Interface().(func(int, int) int)
	i, j := reflect.New(s.asker.Type().In(0)).Elem(), reflect.New(s.asker.Type().In(1)).Elem()
	s.timed(func() {
		for k := 0; k < len(pairs); k += 2 {
			if isUsual {
				answers = append(answers, int64(direct(int(pairs[k]), int(pairs[k+1]))))
			} else {
				store(i, pairs[k])
				store(j, pairs[k+1])
				answers = flatten(answers, invoke(s.asker, i, j)...)
			}
		}
	})
	return answers
}

// explain prints the user's part of the stack, and returns a status and one line.
func explain(cause interface{}) (int64, []byte) {
	if own, ok := cause.(refusal); ok {
		return own.status, []byte(own.words)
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
	return exception, []byte(strings.ReplaceAll(line, "\n", " ") + place)
}

func processorTime() int64 {
	var usage syscall.Rusage
	_ = syscall.Getrusage(syscall.RUSAGE_SELF, &usage) // a failure leaves zeros
	return usage.Utime.Nano() + usage.Stime.Nano()
}

// attempt gives the status and the payload of a reply.
func attempt(answer func() []int64) (status int64, payload []byte) {
	defer func() {
		if cause := recover(); cause != nil {
			status, payload = explain(cause)
		}
	}()
	return done, asBytes(answer())
}

// patternType is string unless the function's declaration shows another.
func (s *server) patternType() reflect.Type {
	t := s.function.Type().Out(0)
	for _, owner := range []reflect.Type{t, reflect.PtrTo(t)} {
		if method, found := owner.MethodByName(s.method); found && t.Kind() != reflect.Func {
			t = method.Type
		}
	}
	if t.Kind() != reflect.Func || t.NumIn() == 0 {
		return reflect.TypeOf("")
	}
	return t.In(t.NumIn() - 1)
}

// largestSymbol is what a type of text holds, or 0 for any byte. It is all ones, so & gives the smaller of two.
func largestSymbol(t reflect.Type) int64 {
	if !holds(t, 'p') || t.Elem().Bits() == 8 {
		return 0
	}
	return 1<<uint(int64(t.Elem().Bits())-bitIf(isSigned(t.Elem()), 1)) - 1
}

func (s *server) greet() []int64 {
	s.check(os.Args[3])
	t, said, largest := s.function.Type(), saysKeeps|saysWatches, bitIf(strings.Contains(s.inputs, "s"), math.MaxInt64)
	if first := t.In(0); first.Kind() == reflect.Slice {
		said |= bitIf(first.Elem().Bits() == 32, says32Bits) | bitIf(isUnsigned(first.Elem()), saysUnsigned)
	}
	for k, letter := range s.inputs {
		if letter == 's' {
			largest &= largestSymbol(t.In(k))
		}
	}
	if s.outputs == "f" {
		largest &= largestSymbol(s.patternType())
	}
	return []int64{said, largest}
}

// Serve does not return. `method` is what to ask of the function's result, or "".
func Serve(function interface{}, method string) {
	form := strings.Split(os.Getenv("SUFFIXLAB_FORM"), ">")
	asker, builds := map[string]string{"q": "Query", "f": "Find"}[form[1]]
	if method == "" {
		method = asker
	}
	s := &server{function: reflect.ValueOf(function), inputs: form[0], outputs: form[1], method: method, builds: builds}
	socket := os.NewFile(channel, "channel")
	requests := bufio.NewReader(socket)
	read := func(size int64) []byte {
		bytes := asBytes(make([]int64, size/8+1))[:size]
		if _, err := io.ReadFull(requests, bytes); err != nil {
			os.Exit(0)
		}
		return bytes
	}
	reply := func(status int64, payload []byte) {
		_, _ = socket.Write(append(asBytes([]int64{status, s.wall, s.cpu, int64(len(payload))}), payload...)) // the next read sees a failure
	}
	reply(attempt(func() []int64 { return s.greet() }))
	for {
		head := asNumbers(read(32))
		first, second, wide := read(head[2]), read(head[3]), head[1]&flagWide != 0
		s.wall, s.cpu = 0, 0
		status, payload := attempt(func() []int64 {
			if head[0] == operationCall {
				return s.call([][]byte{first, second}, head[1])
			} else if s.outputs == "f" {
				return s.find(first, asNumbers(second), wide)
			}
			return s.query(asNumbers(first))
		})
		reply(status|bitIf(hasStartedGoroutines(), startedThreads), payload)
	}
}
