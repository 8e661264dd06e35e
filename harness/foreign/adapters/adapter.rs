//! Exports a Rust function as foreign/host/exports.h describes. `serve!` picks the conversions by the
//! letters of the form and by the function's own types. It builds with rustc 1.63.
#![allow(clippy::missing_safety_doc)] // The host passes valid arrays, which outlive what is built.

use std::any::{Any, TypeId};
use std::borrow::Cow;
use std::collections::{BTreeSet, HashSet};
use std::ffi::CString;
use std::os::raw::c_char;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, Once};

const SAYS_32_BITS: i64 = 1;
const SAYS_UNSIGNED: i64 = 8;
const SAYS_ASCII: i64 = 16;
const SAYS_UTF8: i64 = 32;
const SAYS_LISTS: i64 = 128;

// The host sets these three.
#[no_mangle]
pub static mut sxl_user_miscounted: Option<extern "C" fn(i64, i64)> = None;
#[no_mangle]
pub static mut sxl_user_failed: Option<extern "C" fn(i32, *const c_char)> = None;
#[no_mangle]
pub static mut sxl_user_row: Option<extern "C" fn(*const i64)> = None;

fn fail(is_usage: bool, message: &str) -> ! {
    let text = CString::new(message.replace('\0', "")).unwrap_or_default();
    if let Some(tell) = unsafe { sxl_user_failed } {
        tell(i32::from(is_usage), text.as_ptr());
    }
    std::process::abort()
}

static FIRST_PANIC: Mutex<Option<String>> = Mutex::new(None);
static PANICKED: AtomicBool = AtomicBool::new(false); // so that a query need not take the lock

/// Notes the words and the place of the first panic in any thread. If the program is built so that a panic
/// aborts, nothing can catch it later, and so it is told at once.
pub fn watch_panics(aborts: bool) {
    static HOOK: Once = Once::new();

    HOOK.call_once(|| {
        panic::set_hook(Box::new(move |info| {
            let payload = info.payload();
            let owned = payload.downcast_ref::<String>().map(String::as_str);
            let words = owned.or_else(|| payload.downcast_ref::<&str>().copied());
            let words = words.unwrap_or("").replace('\n', " ");
            let is_users = |file: &str| !file.contains("/library/") && !file.contains("sxl_adapter");
            let place = info
                .location()
                .filter(|at| is_users(at.file()))
                .map(|at| format!(" at {}:{}", at.file().rsplit('/').next().unwrap_or(""), at.line()));
            let message = format!("panic: {:.150}{}", words, place.unwrap_or_default());
            if aborts {
                fail(false, &message);
            }
            PANICKED.store(true, Ordering::Relaxed);
            if let Ok(mut first) = FIRST_PANIC.lock() {
                first.get_or_insert(message);
            }
        }))
    });
}

/// A panic that leaves the work is a fault.
fn guarded<R>(work: impl FnOnce() -> R) -> R {
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    let first = PANICKED.load(Ordering::Relaxed).then(|| FIRST_PANIC.lock().ok()?.take()).flatten();
    result.unwrap_or_else(|_| fail(false, first.as_deref().unwrap_or("panic")))
}

/// An input: its letter in the form, its address or value, and the count and size of its items.
#[derive(Clone, Copy)]
pub struct Items {
    letter: u8,
    word: i64,
    count: usize,
    size: usize,
}

impl Items {
    fn view<T>(self) -> &'static [T] {
        let start = if self.count == 0 { std::ptr::NonNull::dangling().as_ptr() } else { self.word as *const T };
        unsafe { std::slice::from_raw_parts(start, self.count) }
    }

    fn convert<S: Copy + Into<i64> + 'static, T>(self, each: impl Fn(i64) -> T) -> Vec<T> {
        self.view::<S>().iter().map(|&number| each(number.into())).collect()
    }
}

/// Owns what arguments borrow.
#[derive(Default)]
pub struct Store(Vec<Box<dyn Any>>);

impl Store {
    fn keep<T: 'static>(&mut self, value: T) -> &'static mut T {
        let mut boxed = Box::new(value);
        let address: *mut T = &mut *boxed;
        self.0.push(boxed);
        unsafe { &mut *address }
    }
}

/// What an argument's type says of itself, and the largest item that it holds.
type Limits = (i64, u128);

/// One item of an argument. In an unsigned type, the root's parent is the largest number.
pub trait Item: Sized + 'static {
    const LIMITS: Limits;
    const IS_INTEGER: bool = false;
    fn wrapping(number: i64) -> Self;
    fn holds(number: i64) -> bool;
}

/// Any answer, as its numbers in order.
pub trait Flat {
    /// What stands for it where it is `None`.
    const NOTHING: Option<i64> = None;
    fn flatten(&self, take: &mut impl FnMut(i64));
}

macro_rules! integers {
    ($($name:ty = $says:expr),*) => {$(
        impl Item for $name {
            const LIMITS: Limits = ($says, Self::MAX as u128);
            const IS_INTEGER: bool = true;
            fn wrapping(number: i64) -> Self {
                number as Self
            }
            fn holds(number: i64) -> bool {
                number as Self as i128 == i128::from(number)
            }
        }
        impl Flat for $name {
            const NOTHING: Option<i64> = Some(-1);
            fn flatten(&self, take: &mut impl FnMut(i64)) {
                take(if TypeId::of::<Self>() == TypeId::of::<u32>() { i64::from(*self as i32) } else { *self as i64 })
            }
        }
    )*};
}
integers!(i8 = SAYS_ASCII, i16 = 0, i32 = SAYS_32_BITS, i64 = 0, i128 = 0, isize = 0, u8 = 0, u16 = 0);
integers!(u32 = SAYS_32_BITS | SAYS_UNSIGNED, u64 = SAYS_UNSIGNED, u128 = SAYS_UNSIGNED, usize = SAYS_UNSIGNED);

impl Item for char {
    const LIMITS: Limits = (0, 0xD7FF); // The surrogates, which follow, are not characters.
    fn wrapping(number: i64) -> Self {
        char::from_u32(number as u32).unwrap_or_else(|| fail(true, "a char takes --contract symbols=0-55295"))
    }
    fn holds(number: i64) -> bool {
        u32::try_from(number).ok().and_then(char::from_u32).is_some()
    }
}

impl<T: Item> Item for Option<T> {
    const LIMITS: Limits = (T::LIMITS.0 | SAYS_UNSIGNED, T::LIMITS.1);
    fn wrapping(number: i64) -> Self {
        (number >= 0).then(|| T::wrapping(number))
    }
    fn holds(number: i64) -> bool {
        T::holds(number)
    }
}

pub fn item<T: Item>(number: i64) -> T {
    if !T::holds(number) {
        fail(true, &format!("{number} does not fit the function's type; give --contract values=A..B or max=N"));
    }
    T::wrapping(number)
}

/// The two kinds of input.
pub struct List;
pub struct Number;

pub trait Argument<Kind = List> {
    const LIMITS: Limits;
    fn make(items: Items, store: &mut Store) -> Self;
}

impl<T: Item> Argument<Number> for T {
    const LIMITS: Limits = <T as Item>::LIMITS;
    fn make(items: Items, _: &mut Store) -> Self {
        item(items.word)
    }
}

impl<T: Item> Argument for Vec<T> {
    const LIMITS: Limits = <T as Item>::LIMITS;
    fn make(items: Items, _: &mut Store) -> Self {
        match (items.letter, items.size) {
            (b's', 1) => items.convert::<u8, T>(T::wrapping),
            (b's', 2) => items.convert::<u16, T>(T::wrapping),
            (b's', _) => items.convert::<u32, T>(T::wrapping),
            (b'p', _) => items.convert::<i32, T>(item),
            (b'u', _) => items.convert::<i64, T>(|parent| if parent < 0 { T::wrapping(parent) } else { item(parent) }),
            _ => items.convert::<i64, T>(item),
        }
    }
}

impl<T: Item> Argument for &'static [T] {
    const LIMITS: Limits = <T as Item>::LIMITS;
    fn make(items: Items, store: &mut Store) -> Self {
        let may_not_fit = items.letter == b'v' && <T as Item>::LIMITS.0 & SAYS_UNSIGNED != 0;
        if T::IS_INTEGER && std::mem::size_of::<T>() == items.size && !may_not_fit {
            return items.view();
        }
        <&mut [T] as Argument>::make(items, store)
    }
}

impl Argument for String {
    const LIMITS: Limits = (SAYS_UTF8, 255);
    fn make(items: Items, store: &mut Store) -> Self {
        String::from_utf8(Argument::<List>::make(items, store))
            .unwrap_or_else(|_| fail(true, "a string takes only UTF-8; give --contract symbols=0-127"))
    }
}

macro_rules! borrowed {
    ($(impl$(<$item:ident>)? for $borrower:ty, $owner:ty;)*) => {$(
        impl$(<$item: Item>)? Argument for $borrower {
            const LIMITS: Limits = <$owner as Argument>::LIMITS;
            fn make(items: Items, store: &mut Store) -> Self {
                let owned = <$owner as Argument>::make(items, store);
                store.keep(owned)
            }
        }
    )*};
}
borrowed! {
    impl<T> for &'static mut [T], Vec<T>;
    impl<T> for &'static Vec<T>, Vec<T>;
    impl<T> for &'static mut Vec<T>, Vec<T>;
    impl for &'static str, String;
    impl for &'static String, String;
}

macro_rules! flat {
    ($([$($parameter:tt)*] $name:ty: |$this:ident, $take:ident| $body:expr;)*) => {$(
        impl<$($parameter)*> Flat for $name {
            fn flatten(&self, $take: &mut impl FnMut(i64)) {
                let $this = self;
                $body;
            }
        }
    )*};
}
flat! {
    [] (): |_nothing, _take| {};
    [] bool: |truth, take| take(i64::from(*truth));
    [] char: |symbol, take| take(*symbol as i64);
    [] str: |text, take| text.as_bytes().flatten(take);
    [] String: |text, take| text.as_bytes().flatten(take);
    [T: Flat] [T]: |items, take| items.iter().for_each(|item| item.flatten(take));
    [T: Flat] Vec<T>: |items, take| items[..].flatten(take);
    [T: Flat, const N: usize] [T; N]: |items, take| items[..].flatten(take);
    [T: Flat + Clone] Cow<'_, [T]>: |items, take| items[..].flatten(take);
    [T: Flat] BTreeSet<T>: |items, take| items.iter().for_each(|item| item.flatten(take));
    [T: Flat] HashSet<T>: |items, take| items.iter().for_each(|item| item.flatten(take));
    [T: Flat + ?Sized] &T: |inner, take| (**inner).flatten(take);
    [T: Flat + ?Sized] &mut T: |inner, take| (**inner).flatten(take);
    [T: Flat + ?Sized] Box<T>: |inner, take| (**inner).flatten(take);
    [T: Flat] Option<T>: |maybe, take| match maybe {
        Some(inner) => inner.flatten(take),
        None => T::NOTHING.into_iter().for_each(take),
    };
    [T: Flat, E: std::fmt::Debug] Result<T, E>: |result, take| match result {
        Ok(inner) => inner.flatten(take),
        Err(error) => fail(false, &format!("it gave Err({error:?})")),
    };
    [A: Flat, B: Flat] (A, B): |row, take| { row.0.flatten(take); row.1.flatten(take) };
    [A: Flat, B: Flat, C: Flat] (A, B, C): |row, take| ((&row.0, &row.1), &row.2).flatten(take);
    [A: Flat, B: Flat, C: Flat, D: Flat] (A, B, C, D): |row, take| ((&row.0, &row.1), (&row.2, &row.3)).flatten(take);
    [A: Flat, B: Flat, C: Flat, D: Flat, E: Flat] (A, B, C, D, E): |row, take| ((&row.0, &row.1, &row.2, &row.3), &row.4).flatten(take);
    [T: Flat, U: Flat] Filled<T, U>: |filled, take| {
        let (mut results, mut lists) = (filled.results.iter(), 0..);
        filled.outputs.chars().for_each(|letter| match letter {
            'r' => results.next().into_iter().for_each(|&number| take(number)),
            _ if lists.next() == Some(0) => unsafe { &*filled.lists.0 }.flatten(take),
            _ => unsafe { &*filled.lists.1 }.flatten(take),
        })
    };
}

/// The lists that a function has filled, and the numbers of its result.
pub struct Filled<T, U> {
    outputs: &'static str,
    results: Vec<i64>,
    lists: (*mut [T], *mut [U]),
}

/// The inputs of one call, and the letters of its outputs.
pub struct Call {
    inputs: [Items; 2],
    outputs: &'static str,
    cells: Cells,
    store: Store,
}

impl Call {
    /// A list for the function to fill. It starts with what the host has left in the first cells.
    fn output<T: Item>(&mut self) -> *mut [T] {
        let left = (0..self.inputs[0].count).map(|k| self.cells.get(k).unwrap_or(0));
        let list = left.map(|number| T::wrapping(if T::IS_INTEGER || T::holds(number) { number } else { 0 }));
        self.store.keep(list.collect::<Vec<T>>()).as_mut_slice()
    }

    fn filled<T, U>(&self, result: impl Flat, lists: (*mut [T], *mut [U])) -> Filled<T, U> {
        let mut results = Vec::new();
        result.flatten(&mut |number| results.push(number));
        Filled { outputs: self.outputs, results, lists }
    }
}

/// A function of inputs of these `Kinds`, which returns its answer or fills that many `LISTS`.
/// `Shape` holds its types, and so tells the two apart.
pub trait Function<Kinds, const LISTS: usize, Shape>: Sized + 'static {
    const LIMITS: Limits;
    type Answer: 'static;
    fn apply(self, call: &mut Call) -> Self::Answer;

    fn gives(self, take: impl Fn(Self::Answer, Cells) -> i64 + 'static) -> Entry {
        let run = move |mut call: Call| take(self.apply(&mut call), call.cells);
        Entry { limits: Self::LIMITS, run: Box::new(run) }
    }

    fn builds(self, ask: impl Fn(&mut Self::Answer, Items, i64, i64, Cells) -> i64 + 'static) -> Entry {
        let run = move |mut call: Call| {
            let (mut built, text) = (self.apply(&mut call), call.inputs[0]);
            let ask = Box::new(move |i, j, cells| ask(&mut built, text, i, j, cells));
            Box::into_raw(Box::new(State { ask, _store: call.store })) as i64
        };
        Entry { limits: Self::LIMITS, run: Box::new(run) }
    }

    /// Symbols must fit the types of both text and pattern. A string and a wider type agree only on ASCII.
    fn indexes<P: Argument>(self, ask: impl Fn(&mut Self::Answer, P, Cells) -> i64 + 'static) -> Entry {
        let entry = self.builds(move |built, text, word, m, cells| {
            ask(built, P::make(Items { word, count: m as usize, ..text }, &mut Store::default()), cells)
        });
        let (said, text, pattern) = (Self::LIMITS.0 | P::LIMITS.0, Self::LIMITS.1, P::LIMITS.1);
        let said = if said & SAYS_UTF8 != 0 && text != pattern { SAYS_ASCII } else { said };
        Entry { limits: (said, text.min(pattern)), ..entry }
    }
}

macro_rules! functions {
    ($($place:tt: $input:ident as $kind:ident),+) => {
        functions!([const L: usize, R: 'static] L, (R,), [] -> R, [$($place $input $kind)+], |f, call, inputs| f($(inputs.$place),+));
        functions!([T: Item, R: Flat] 1, (T, R), [T] -> Filled<T, T>, [$($place $input $kind)+], |f, call, inputs| {
            let list = call.output();
            call.filled(f($(inputs.$place,)+ unsafe { &mut *list }), (list, list))
        });
        functions!([T: Item, U: Item, R: Flat] 2, (T, U, R), [T U] -> Filled<T, U>, [$($place $input $kind)+], |f, call, inputs| {
            let lists = (call.output(), call.output());
            call.filled(f($(inputs.$place,)+ unsafe { &mut *lists.0 }, unsafe { &mut *lists.1 }), lists)
        });
    };
    ([$($generic:tt)*] $lists:tt, $shape:ty, [$($item:ident)*] -> $answer:ty, [$($place:tt $input:ident $kind:ident)+],
     |$f:ident, $call:ident, $inputs:ident| $body:expr) => {
        impl<F, $($kind, $input: Argument<$kind>,)+ $($generic)*> Function<($($kind,)+), $lists, ($($input,)+ $shape)> for F
        where
            F: FnOnce($($input,)+ $(&'static mut [$item]),*) -> R + 'static,
        {
            const LIMITS: Limits = A::LIMITS;
            type Answer = $answer;
            fn apply(self, $call: &mut Call) -> $answer {
                let ($f, $inputs) = (self, ($($input::make($call.inputs[$place], &mut $call.store),)+));
                $body
            }
        }
    };
}
functions!(0: A as J);
functions!(0: A as J, 1: B as K);

/// Takes an answer, as a list of numbers or as rows.
#[derive(Clone, Copy)]
pub struct Cells {
    start: *mut i32,
    room: i64,
}

impl Cells {
    fn get(self, k: usize) -> Option<i64> {
        ((k as i64) < self.room).then(|| i64::from(unsafe { *self.start.add(k) }))
    }

    pub fn list(self, answer: impl Flat) -> i64 {
        let mut count = 0;
        answer.flatten(&mut |number| {
            if count < self.room {
                unsafe { *self.start.add(count as usize) = i32::try_from(number).unwrap_or(-1) };
            }
            count += 1;
        });
        count
    }

    pub fn rows(self, rows: impl IntoIterator<Item = impl Flat>) -> i64 {
        for row in rows {
            let (mut fields, mut count) = ([0, 0, 0, 0, -1], 0);
            row.flatten(&mut |number| {
                fields[count % 5] = number;
                count += 1;
            });
            match unsafe { (sxl_user_row, sxl_user_miscounted) } {
                (Some(add), _) if count == 4 || count == 5 => add(fields.as_ptr()),
                (_, Some(tell)) => tell(count as i64, 5),
                _ => {}
            }
        }
        0
    }
}

pub fn number(answer: impl Flat) -> i64 {
    let mut last = -1;
    answer.flatten(&mut |number| last = number);
    last
}

/// Gives a closure the two methods that are asked by default.
pub trait Asked<Question, R> {
    fn query<A, B>(&mut self, i: A, j: B) -> R
    where
        Self: FnMut(A, B) -> R,
    {
        self(i, j)
    }
    fn find<A>(&mut self, pattern: A) -> R
    where
        Self: FnMut(A) -> R,
    {
        self(pattern)
    }
}
impl<A, B, R, F: FnMut(A, B) -> R> Asked<(A, B), R> for F {}
impl<A, R, F: FnMut(A) -> R> Asked<(A,), R> for F {}

/// What was built. It is asked two numbers, or a pattern's address and length with cells for its positions.
pub struct State {
    ask: Box<Ask>,
    _store: Store,
}
type Ask = dyn FnMut(i64, i64, Cells) -> i64;

#[no_mangle]
pub extern "C" fn sxl_user_query(state: &mut State, i: i64, j: i64) -> i64 {
    sxl_user_find(state, i, j, std::ptr::null_mut(), 0)
}

#[no_mangle]
pub extern "C" fn sxl_user_find(state: &mut State, pattern: i64, m: i64, start: *mut i32, room: i64) -> i64 {
    guarded(|| (state.ask)(pattern, m, Cells { start, room }))
}

#[no_mangle]
pub extern "C" fn sxl_user_free(state: Box<State>) {
    guarded(|| drop(state))
}

/// A function that is ready for the host.
pub struct Entry {
    limits: Limits,
    run: Box<dyn FnOnce(Call) -> i64>,
}

impl Entry {
    fn input(&self, form: &str, place: usize, arguments: &[i64; 5]) -> Items {
        let letter = form.as_bytes()[place];
        let size = match (letter, self.limits.1) {
            (b's', 0..=0xFF) => 1,
            (b's', 0x100..=0xFFFF) => 2,
            (b's' | b'p', _) => 4,
            (b'v' | b'u', _) => 8,
            _ => 0,
        };
        Items { letter, word: arguments[place], count: arguments[2] as usize, size }
    }

    pub fn describe(self, form: &str, facts: &mut [i64; 7]) {
        let (said, largest) = self.limits;
        let (said, largest) = match form.as_bytes() {
            // Symbols in another order, as in a transform, are UTF-8 only if they are ASCII.
            [b's', rest @ ..] if said & SAYS_UTF8 != 0 && rest.contains(&b's') => (SAYS_ASCII, 0),
            [b's', ..] if said & SAYS_ASCII != 0 => (SAYS_ASCII, 0),
            [b's', ..] => (said & SAYS_UTF8, if largest > 0xFF { largest.min(u32::MAX.into()) } else { 0 }),
            _ => (said & (SAYS_32_BITS | SAYS_UNSIGNED), 0),
        };
        let size = |place| self.input(form, place, &[0; 5]).size as i64;
        *facts = [said | SAYS_LISTS, largest as i64, size(0), size(1), 0, 4, 0];
    }

    pub fn call(self, form: &'static str, arguments: &[i64; 5]) -> i64 {
        let inputs = [0, 1].map(|place| self.input(form, place, arguments));
        let cells = Cells { start: arguments[3] as *mut i32, room: arguments[4] };
        let call = Call { inputs, outputs: form.rsplit('>').next().unwrap_or(""), cells, store: Store::default() };
        guarded(|| (self.run)(call))
    }
}

/// `serve!(LETTERS, [KINDS], LISTS, WAY, FUNCTION)`, or with one more word, the method to ask of what the
/// function gives. WAY is `list` or `rows` for an answer, and `query` or `find` for a structure.
#[macro_export]
macro_rules! serve {
    (@entry $kinds:ty, $lists:tt, query, $f:expr, $method:ident) => {
        $crate::Function::<$kinds, 0, _>::builds($f, |sxl_built, _, sxl_i, sxl_j, _| {
            $crate::number(sxl_built.$method($crate::item(sxl_i), $crate::item(sxl_j)))
        })
    };
    (@entry $kinds:ty, $lists:tt, find, $f:expr, $method:ident) => {
        $crate::Function::<$kinds, 0, _>::indexes($f, |sxl_built, sxl_pattern, sxl_cells| sxl_cells.list(sxl_built.$method(sxl_pattern)))
    };
    (@entry $kinds:ty, $lists:tt, $way:ident, $f:expr $(, $method:ident)?) => {
        $crate::Function::<$kinds, $lists, _>::gives($f, |sxl_answer, sxl_cells| sxl_cells.$way({ sxl_answer }$(.$method())?))
    };
    ($letters:literal, [$($kind:ident)+], $($rest:tt)+) => {
        fn sxl_entry() -> $crate::Entry {
            use $crate::Asked as _;
            $crate::serve!(@entry ($($crate::$kind,)+), $($rest)+)
        }
        #[no_mangle]
        pub extern "C" fn sxl_user_describe(sxl_overload: i32, sxl_facts: &mut [i64; 7]) -> *const u8 {
            (sxl_overload == 0).then(|| sxl_entry().describe($letters, sxl_facts)).map_or(::std::ptr::null(), |()| b"\0".as_ptr())
        }
        #[no_mangle]
        pub extern "C" fn sxl_user_call(_: i32, sxl_arguments: &[i64; 5]) -> i64 {
            $crate::watch_panics(::std::cfg!(panic = "abort"));
            sxl_entry().call($letters, sxl_arguments)
        }
    };
}
