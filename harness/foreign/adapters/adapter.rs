//! Exports a Rust function under the names that foreign/host/functions.c looks for. `serve!` picks
//! the conversions by the function's own types. It builds with rustc 1.63.
#![allow(clippy::missing_safety_doc)] // The host passes valid arrays, which outlive what is built.

use std::any::{Any, TypeId};
use std::borrow::Cow;
use std::collections::{BTreeSet, HashSet};
use std::ffi::CString;
use std::os::raw::c_char;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, Once};

// As in foreign/host/wire.h.
const SAYS_32_BITS: i32 = 1;
const SAYS_UNSIGNED: i32 = 8;
const SAYS_ASCII: i32 = 16;

// The host sets these three.
#[no_mangle]
pub static mut sxl_user_miscounted: Option<extern "C" fn(i64, i64)> = None;
#[no_mangle]
pub static mut sxl_user_failed: Option<extern "C" fn(i32, *const c_char)> = None;
#[no_mangle]
pub static mut sxl_user_row: Option<extern "C" fn(*const i64)> = None;
#[no_mangle]
pub static sxl_user_listing_forms: u32 = u32::MAX;
#[no_mangle]
pub static sxl_user_item_size: i32 = 8;

fn fail(is_usage: bool, message: &str) -> ! {
    let text = CString::new(message.replace('\0', "")).unwrap_or_default();
    if let Some(tell) = unsafe { sxl_user_failed } {
        tell(i32::from(is_usage), text.as_ptr());
    }
    std::process::abort()
}

fn insist_on_count(given: usize, wanted: usize) {
    if let (true, Some(tell)) = (given != wanted, unsafe { sxl_user_miscounted }) {
        tell(given as i64, wanted as i64);
    }
}

/// A panic that leaves the work is a fault, with the place of the first in any thread.
fn guarded<R>(work: impl FnOnce() -> R) -> R {
    static FIRST: Mutex<Option<String>> = Mutex::new(None);
    static PANICKED: AtomicBool = AtomicBool::new(false); // so that a query need not take the lock
    static HOOK: Once = Once::new();

    HOOK.call_once(|| {
        panic::set_hook(Box::new(|info| {
            let payload = info.payload();
            let owned = payload.downcast_ref::<String>().map(String::as_str);
            let words = owned.or_else(|| payload.downcast_ref::<&str>().copied());
            let words = words.unwrap_or("").replace('\n', " ");
            let is_users = |file: &str| !file.contains("/library/") && !file.contains("sxl_adapter");
            let place = info
                .location()
                .filter(|at| is_users(at.file()))
                .map(|at| format!(" at {}:{}", at.file().rsplit('/').next().unwrap_or(""), at.line()));
            PANICKED.store(true, Ordering::Relaxed);
            if let Ok(mut first) = FIRST.lock() {
                first.get_or_insert(format!("panic: {:.150}{}", words, place.unwrap_or_default()));
            }
        }))
    });
    let result = panic::catch_unwind(AssertUnwindSafe(work));
    let first = PANICKED.load(Ordering::Relaxed).then(|| FIRST.lock().ok()?.take()).flatten();
    result.unwrap_or_else(|_| fail(false, first.as_deref().unwrap_or("panic")))
}

/// What an argument is made from.
#[derive(Clone, Copy)]
pub enum Items {
    Bytes(&'static [u8]),
    Rows(&'static [i32]),
    Values(&'static [i64]),
    Parents(&'static [i64]),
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

/// One item of an argument. In an unsigned type, the root's parent is the largest number.
pub trait Item: Sized + 'static {
    const SAYS: i32;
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
            const SAYS: i32 = $says;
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
    const SAYS: i32 = 0;
    fn wrapping(number: i64) -> Self {
        char::from(number as u8)
    }
    fn holds(number: i64) -> bool {
        u8::holds(number)
    }
}

impl<T: Item> Item for Option<T> {
    const SAYS: i32 = T::SAYS | SAYS_UNSIGNED;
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

pub trait Argument {
    const SAYS: i32;
    fn make(items: Items, store: &mut Store) -> Self;
}

impl<T: Item> Argument for Vec<T> {
    const SAYS: i32 = T::SAYS;
    fn make(items: Items, _: &mut Store) -> Self {
        match items {
            Items::Bytes(bytes) => bytes.iter().map(|&byte| T::wrapping(byte.into())).collect(),
            Items::Rows(rows) => rows.iter().map(|&row| item(row.into())).collect(),
            Items::Values(values) => values.iter().map(|&value| item(value)).collect(),
            Items::Parents(parents) => parents.iter().map(|&v| if v < 0 { T::wrapping(v) } else { item(v) }).collect(),
        }
    }
}

impl<T: Item> Argument for &'static [T] {
    const SAYS: i32 = T::SAYS;
    fn make(items: Items, store: &mut Store) -> Self {
        let same: Option<&Self> = match &items {
            Items::Bytes(bytes) => (bytes as &dyn Any).downcast_ref(),
            Items::Rows(rows) => (rows as &dyn Any).downcast_ref(),
            Items::Values(values) | Items::Parents(values) => (values as &dyn Any).downcast_ref(),
        };
        same.copied().unwrap_or_else(|| <&mut [T]>::make(items, store))
    }
}

impl Argument for String {
    const SAYS: i32 = SAYS_ASCII;
    fn make(items: Items, store: &mut Store) -> Self {
        String::from_utf8(Vec::make(items, store))
            .unwrap_or_else(|_| fail(true, "a string takes --contract symbols=0-127"))
    }
}

macro_rules! borrowed {
    ($(impl$(<$item:ident>)? for $borrower:ty, $owner:ty;)*) => {$(
        impl$(<$item: Item>)? Argument for $borrower {
            const SAYS: i32 = <$owner>::SAYS;
            fn make(items: Items, store: &mut Store) -> Self {
                let owned = <$owner>::make(items, store);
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
    [] String: |text, take| text.as_bytes().flatten(take);
    [T: Flat] [T]: |items, take| items.iter().for_each(|item| item.flatten(take));
    [T: Flat] Vec<T>: |items, take| items[..].flatten(take);
    [T: Flat, const N: usize] [T; N]: |items, take| items[..].flatten(take);
    [T: Flat + Clone] Cow<'_, [T]>: |items, take| items[..].flatten(take);
    [T: Flat] BTreeSet<T>: |items, take| items.iter().for_each(|item| item.flatten(take));
    [T: Flat] HashSet<T>: |items, take| items.iter().for_each(|item| item.flatten(take));
    [T: Flat + ?Sized] &T: |inner, take| (**inner).flatten(take);
    [T: Flat + ?Sized] Box<T>: |inner, take| (**inner).flatten(take);
    [T: Flat] Option<T>: |maybe, take| match maybe {
        Some(inner) => inner.flatten(take),
        None => T::NOTHING.into_iter().for_each(take),
    };
    [T: Flat, E: std::fmt::Debug] Result<T, E>: |result, take| match result {
        Ok(inner) => inner.flatten(take),
        Err(error) => fail(false, &format!("it gave Err({error:?})")),
    };
    [A: Flat, B: Flat] (A, B): |row, take| (row.0.flatten(take), row.1.flatten(take));
    [A: Flat, B: Flat, C: Flat, D: Flat] (A, B, C, D): |row, take| ((&row.0, &row.1), (&row.2, &row.3)).flatten(take);
    [A: Flat, B: Flat, C: Flat, D: Flat, E: Flat] (A, B, C, D, E): |row, take| ((&row.0, &row.1, &row.2, &row.3), &row.4).flatten(take);
}

pub fn numbers(answer: impl Flat) -> Vec<i64> {
    let mut all = Vec::new();
    answer.flatten(&mut |number| all.push(number));
    all
}

pub fn number(answer: impl Flat) -> i64 {
    let mut last = -1;
    answer.flatten(&mut |number| last = number);
    last
}

/// A function of a text, or of a text and a suffix array, that gives its answer or fills a slice with
/// it. `Input` tells the first two apart, and `Shape` the others.
pub trait Job<Input, Shape> {
    const SAYS: i32;
    fn run(self, text: Items, rows: Items, n: usize, take: &mut impl FnMut(i64));
}

macro_rules! jobs {
    ($($marker:ident: |$text:ident, $rows:ident| $($argument:ident = $items:ident),+;)*) => {$(
        pub struct $marker;
        impl<F: FnOnce($($argument),+) -> R, $($argument: Argument,)+ R: Flat> Job<$marker, ($($argument,)+ R)> for F {
            const SAYS: i32 = A::SAYS;
            fn run(self, $text: Items, $rows: Items, _: usize, take: &mut impl FnMut(i64)) {
                let mut store = Store::default();
                self($($argument::make($items, &mut store)),+).flatten(take)
            }
        }
        impl<F: FnOnce($($argument,)+ &'static mut [T]) -> R, $($argument: Argument,)+ T: Item + Flat, R: Flat> Job<$marker, ($($argument,)+ T, R)> for F {
            const SAYS: i32 = A::SAYS;
            fn run(self, $text: Items, $rows: Items, n: usize, take: &mut impl FnMut(i64)) {
                let mut store = Store::default();
                let out: *mut [T] = &mut store.keep((0..n).map(|_| T::wrapping(0)).collect::<Vec<T>>())[..];
                let result = numbers(self($($argument::make($items, &mut store),)+ unsafe { &mut *out }));
                if TypeId::of::<T>() == TypeId::of::<u8>() {
                    result.flatten(take); // a transform's row
                }
                unsafe { &*out }.flatten(take)
            }
        }
    )*};
}
jobs! {
    OfText: |text, _rows| A = text;
    OfRows: |text, rows| A = text, B = rows;
}

pub unsafe fn slice<T>(start: *const T, n: i32) -> &'static [T] {
    std::slice::from_raw_parts(start, n as usize)
}

fn narrow(number: i64) -> i32 {
    i32::try_from(number).unwrap_or(-1)
}

pub fn says_of_job<I, S, F: Job<I, S>>(_: I, _: F) -> i32 {
    F::SAYS
}

pub fn says_of_builder<A: Argument, R>(_: impl FnOnce(A) -> R) -> i32 {
    A::SAYS
}

/// Drops a terminator's row. An LCP array may lack its last entry, which then stays unwritten.
pub unsafe fn fill<I, S>(
    _: I,
    job: impl Job<I, S>,
    text: &'static [u8],
    rows: Option<&'static [i32]>,
    out: *mut i32,
) -> i32 {
    let n = text.len();
    let (mut count, mut beyond) = (0, 0);
    guarded(|| {
        job.run(Items::Bytes(text), Items::Rows(rows.unwrap_or(&[])), n, &mut |number| {
            *(if count < n { out.add(count) } else { &mut beyond }) = narrow(number);
            count += 1;
        })
    });
    if count == n + 1 {
        let head = if n > 0 { *out } else { beyond };
        let leads = if rows.is_some() { head == 0 } else { head >= n as i32 && head >= beyond };
        if leads && n > 0 {
            out.copy_from(out.add(1), n - 1);
            *out.add(n - 1) = beyond;
        }
        count -= usize::from(leads || (rows.is_none() && beyond >= n as i32));
    }
    insist_on_count(count + usize::from(rows.is_some() && count + 1 == n), n);
    0
}

/// Gives the terminator's row, which is the first number.
pub unsafe fn transform<S>(job: impl Job<OfText, S>, text: &'static [u8], out: *mut u8) -> i32 {
    let (mut count, mut row) = (0, -1);
    guarded(|| {
        job.run(Items::Bytes(text), Items::Rows(&[]), text.len(), &mut |number| {
            match count {
                0 => row = narrow(number),
                place if place <= text.len() => *out.add(place - 1) = number as u8,
                _ => {}
            }
            count += 1;
        })
    });
    insist_on_count(count, text.len() + 1);
    row
}

pub fn list_rows<A: Argument, R: IntoIterator>(function: impl FnOnce(A) -> R, text: &'static [u8]) -> i32
where
    R::Item: Flat,
{
    let mut store = Store::default();
    guarded(|| {
        for row in function(A::make(Items::Bytes(text), &mut store)) {
            let (mut fields, mut count) = ([0, 0, 0, 0, -1], 0);
            row.flatten(&mut |number| {
                fields[count % 5] = number;
                count += 1;
            });
            insist_on_count(count + usize::from(count == 4), 5);
            if let Some(add) = unsafe { sxl_user_row } {
                add(fields.as_ptr());
            }
        }
    });
    0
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

/// A question: two numbers, or a pattern and the place for its positions.
pub struct Question {
    pub pair: (i64, i64),
    pattern: &'static [u8],
    positions: (*mut i32, usize),
    store: Store,
}

impl Question {
    pub fn pattern<A: Argument>(&mut self) -> A {
        A::make(Items::Bytes(self.pattern), &mut self.store)
    }

    /// Gives their number.
    pub fn deliver(&self, positions: impl Flat) -> i64 {
        let mut count = 0;
        positions.flatten(&mut |position| {
            if count < self.positions.1 {
                unsafe { *self.positions.0.add(count) = narrow(position) };
            }
            count += 1;
        });
        count as i64
    }
}

pub struct State {
    ask: Box<dyn FnMut(&mut Question) -> i64>,
    _store: Store,
}

pub fn build<A: Argument, R: 'static>(
    function: impl FnOnce(A) -> R,
    items: Items,
    ask: impl Fn(&mut R, &mut Question) -> i64 + 'static,
) -> Box<State> {
    let mut store = Store::default();
    let mut built = guarded(|| function(A::make(items, &mut store)));
    Box::new(State { ask: Box::new(move |question| ask(&mut built, question)), _store: store })
}

impl State {
    fn ask(&mut self, pair: (i64, i64), pattern: &'static [u8], positions: (*mut i32, usize)) -> i64 {
        guarded(|| (self.ask)(&mut Question { pair, pattern, positions, store: Store::default() }))
    }
}

#[no_mangle]
pub extern "C" fn sxl_user_query(state: &mut State, i: i32, j: i32) -> i64 {
    state.ask((i.into(), j.into()), &[], (std::ptr::null_mut(), 0))
}

#[no_mangle]
pub unsafe extern "C" fn sxl_user_find(
    state: &mut State,
    pattern: *const u8,
    m: i32,
    positions: *mut i32,
    room: i32,
) -> i64 {
    state.ask((0, 0), slice(pattern, m), (positions, room as usize))
}

#[no_mangle]
pub extern "C" fn sxl_user_free(state: Box<State>) {
    guarded(|| drop(state))
}

/// `serve!(KIND, FUNCTION)`, or with a third word, the method to ask of what the function gives.
#[macro_export]
macro_rules! serve {
    (@export $says:expr, $name:ident($($parameter:ident: $type:ty),*) -> $result:ty, $body:expr) => {
        #[no_mangle]
        pub extern "C" fn sxl_user_says() -> i32 {
            $says
        }
        #[no_mangle]
        pub unsafe extern "C" fn $name($($parameter: $type),*) -> $result {
            use $crate::Asked as _;
            $body
        }
    };
    (rmq, $f:expr) => { $crate::serve!(rmq, $f, query); };
    (lca, $f:expr) => { $crate::serve!(lca, $f, query); };
    (locate, $f:expr) => { $crate::serve!(locate, $f, find); };
    (rmq, $f:expr, $method:ident) => { $crate::serve!(@pairs Values, $f, $method); };
    (lca, $f:expr, $method:ident) => { $crate::serve!(@pairs Parents, $f, $method); };
    (@pairs $items:ident, $f:expr, $method:ident) => {
        $crate::serve!(@export $crate::says_of_builder($f), sxl_user_build(sxl_items: *const i64, sxl_n: i32) -> ::std::boxed::Box<$crate::State>,
            $crate::build($f, $crate::Items::$items($crate::slice(sxl_items, sxl_n)), |sxl_built, sxl_question| {
                $crate::number(sxl_built.$method($crate::item(sxl_question.pair.0), $crate::item(sxl_question.pair.1)))
            }));
    };
    (locate, $f:expr, $method:ident) => {
        $crate::serve!(@export $crate::says_of_builder($f), sxl_user_build(sxl_text: *const u8, sxl_n: i32) -> ::std::boxed::Box<$crate::State>,
            $crate::build($f, $crate::Items::Bytes($crate::slice(sxl_text, sxl_n)), |sxl_built, sxl_question| {
                let sxl_found = sxl_built.$method(sxl_question.pattern());
                sxl_question.deliver(sxl_found)
            }));
    };
    (tree, $f:expr, $method:ident) => {
        $crate::serve!(tree, |sxl_text| $f(sxl_text).$method().into_iter().map($crate::numbers).collect::<::std::vec::Vec<_>>());
    };
    (lcp, $f:expr, $method:ident) => { $crate::serve!(lcp, |sxl_text, sxl_sa| $crate::numbers($f(sxl_text, sxl_sa).$method())); };
    ($kind:ident, $f:expr, $method:ident) => { $crate::serve!($kind, |sxl_text| $crate::numbers($f(sxl_text).$method())); };
    (sa, $f:expr) => {
        $crate::serve!(@export $crate::says_of_job($crate::OfText, $f), sxl_user_sa(sxl_text: *const u8, sxl_sa: *mut i32, sxl_n: i32) -> i32,
            $crate::fill($crate::OfText, $f, $crate::slice(sxl_text, sxl_n), ::std::option::Option::None, sxl_sa));
    };
    (lcp, $f:expr) => {
        $crate::serve!(@export $crate::says_of_job($crate::OfRows, $f), sxl_user_lcp(sxl_text: *const u8, sxl_sa: *const i32, sxl_lcp: *mut i32, sxl_n: i32) -> i32,
            $crate::fill($crate::OfRows, $f, $crate::slice(sxl_text, sxl_n), ::std::option::Option::Some($crate::slice(sxl_sa, sxl_n)), sxl_lcp));
    };
    (bwt, $f:expr) => {
        $crate::serve!(@export $crate::says_of_job($crate::OfText, $f), sxl_user_fill(sxl_text: *const u8, sxl_out: *mut u8, sxl_n: i32) -> i32,
            $crate::transform($f, $crate::slice(sxl_text, sxl_n), sxl_out));
    };
    (tree, $f:expr) => {
        $crate::serve!(@export $crate::says_of_builder($f), sxl_user_fill(sxl_text: *const u8, sxl_n: i32) -> i32, $crate::list_rows($f, $crate::slice(sxl_text, sxl_n)));
    };
}
