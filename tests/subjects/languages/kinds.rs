//! A right function for each kind, in several types, and some that are wrong as their names say.
#![allow(dead_code)]

fn sa(text: &[u8]) -> Vec<u32> {
    let mut rows: Vec<u32> = (0..text.len() as u32).collect();
    rows.sort_by_key(|&i| &text[i as usize..]);
    rows
}

fn with_terminator(text: &str) -> Vec<usize> {
    let mut rows: Vec<usize> = (0..=text.len()).collect();
    rows.sort_by_key(|&i| &text.as_bytes()[i..]);
    rows
}

fn lcp(text: &[u8], rows: &[usize], lengths: &mut [u16]) {
    lengths.fill(0);
    for row in 1..rows.len() {
        lengths[row] = text[rows[row - 1]..].iter().zip(&text[rows[row]..]).take_while(|(a, b)| a == b).count() as u16;
    }
}

fn sa_lcp(text: &[u16], rows: &mut [usize], lengths: &mut [u32]) {
    rows.iter_mut().enumerate().for_each(|(i, row)| *row = i);
    rows.sort_by_key(|&i| &text[i..]);
    lengths.fill(0);
    for row in 1..rows.len() {
        lengths[row] = lce(text)(rows[row - 1], rows[row]) as u32;
    }
}

fn lce(text: &[u16]) -> impl Fn(usize, usize) -> usize + '_ {
    move |i, j| text[i..].iter().zip(&text[j..]).take_while(|(a, b)| a == b).count()
}

fn unbwt(transform: &[u8], mut row: usize) -> Vec<u8> {
    let mut last: Vec<Option<u8>> = transform.iter().copied().map(Some).collect();
    last.insert(row, None);
    let mut next: Vec<usize> = (0..last.len()).collect();
    next.sort_by_key(|&k| last[k]);
    std::iter::from_fn(|| {
        row = next[row];
        last[row]
    })
    .collect()
}

fn bwt(text: &[u8]) -> (usize, Vec<u8>) {
    let rows = sa(text);
    let before = rows.iter().filter(|&&i| i > 0).map(|&i| text[i as usize - 1]);
    (
        rows.iter().position(|&i| i == 0).map_or(0, |row| row + 1),
        text.last().copied().into_iter().chain(before).collect(),
    )
}

fn tree(text: &[u8]) -> Vec<(usize, usize, usize, Option<usize>)> {
    let mut edges = Vec::new();
    let mut open = vec![(0, 0, (0..text.len()).collect::<Vec<_>>())];
    while let Some((parent, depth, mut suffixes)) = open.pop() {
        while let Some(&first) = suffixes.first() {
            let (group, rest): (Vec<_>, _) =
                suffixes.iter().partition(|&&i| text.get(i + depth) == text.get(first + depth));
            let deeper = (depth..)
                .find(|&d| group.len() == 1 || group.iter().any(|&i| text.get(i + d) != text.get(first + d)))
                .unwrap_or(0);
            edges.push((edges.len() + 1, parent, first + depth, (group.len() > 1).then(|| first + deeper)));
            if group.len() > 1 {
                open.push((edges.len(), deeper, group));
            }
            suffixes = rest;
        }
    }
    edges
}

fn rmq(values: &[u32]) -> impl Fn(usize, usize) -> usize + '_ {
    move |i, j| (i..=j).min_by_key(|&k| values[k]).unwrap_or(i)
}

struct Ancestors(Vec<Option<usize>>);

impl Ancestors {
    fn new(parents: Vec<Option<usize>>) -> Self {
        Self(parents)
    }

    fn query(&self, u: usize, v: usize) -> Option<usize> {
        let upwards = |start| std::iter::successors(Some(start), |&node| self.0[node]);
        upwards(u).find(|&node| upwards(v).any(|other| other == node))
    }
}

struct Index<'a>(&'a [u8]);

impl Index<'_> {
    fn positions(&self, pattern: &[u8]) -> Vec<usize> {
        (0..self.0.len()).filter(|&i| self.0[i..].starts_with(pattern)).collect()
    }
}

fn overflows(text: &[u8]) -> Vec<u32> {
    let sum = text.iter().fold(1, |sum: u8, symbol| sum + symbol); // overflow
    sa(&text[..text.len().max(usize::from(sum) / 256)])
}

fn keeps_low_bytes(text: &[u32]) -> Vec<u32> {
    sa(&text.iter().map(|&symbol| symbol as u8).collect::<Vec<_>>())
}

fn compares_signed_bytes(text: &str) -> Vec<u32> {
    sa(&text.bytes().map(|byte| byte ^ 0x80).collect::<Vec<_>>())
}

fn counts_on_zeros(text: &[u8], rows: &mut [u32]) {
    rows.iter_mut().zip(sa(text)).for_each(|(row, start)| *row |= start);
}

fn sorts_in_an_assertion(text: &[u8]) -> Vec<u32> {
    let mut rows = vec![0; text.len()];
    debug_assert!({
        rows = sa(text);
        rows.len() == text.len()
    });
    rows
}
