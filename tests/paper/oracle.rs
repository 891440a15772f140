//! The paper's definitions, written without derivatives, and regexes to try them on.

use lexgen::posix::{Class, Regex, RegexKind as R, Value, ValueKind as V, Values};

pub fn splits(s: &str) -> impl DoubleEndedIterator<Item = (&str, &str)> {
    (0..=s.len())
        .filter(|&at| s.is_char_boundary(at))
        .map(|at| s.split_at(at))
}

fn remaining(body: &Regex, min: u32, max: Option<u32>) -> Regex {
    Regex::repeat(body.clone(), min.saturating_sub(1), max.map(|max| max - 1))
}

/// `s` is in `L(r)`.
pub fn in_language(s: &str, r: &Regex) -> bool {
    match r.kind() {
        R::Zero => false,
        R::One => s.is_empty(),
        R::Class(class) => s.chars().count() == 1 && s.chars().all(|c| class.contains(c)),
        R::Alt(r1, r2) => in_language(s, r1) || in_language(s, r2),
        R::Seq(r1, r2) => splits(s).any(|(s1, s2)| in_language(s1, r1) && in_language(s2, r2)),
        R::Repeat { body, min, .. } if s.is_empty() => *min == 0 || in_language("", body),
        R::Repeat { max: Some(0), .. } => false,
        R::Repeat { body, min, max } => {
            let rest = remaining(body, *min, *max);
            splits(s)
                .skip(1)
                .any(|(s1, s2)| in_language(s1, body) && in_language(s2, &rest))
        }
        R::Record(_, r) => in_language(s, r),
        _ => unreachable!(),
    }
}

/// Every `v` with `(s, r) -> v`. Without `posix`, the side conditions are left out, which gives
/// every value of `r` for `s` that has no needless empty iteration.
pub fn values(s: &str, r: &Regex, posix: bool) -> Vec<Value> {
    let pairs = |r1: &Regex, r2: &Regex, shortest: usize| {
        let mut found = Vec::new();
        for (s1, s2) in splits(s).skip(shortest) {
            let longer = |(s3, s4)| in_language(&format!("{s1}{s3}"), r1) && in_language(s4, r2);
            if !in_language(s1, r1)
                || !in_language(s2, r2)
                || posix && splits(s2).skip(1).any(longer)
            {
                continue;
            }
            for v1 in values(s1, r1, posix) {
                found.extend(values(s2, r2, posix).into_iter().map(|v2| (v1.clone(), v2)));
            }
        }
        found
    };
    let kinds: Vec<V> = match r.kind() {
        R::One if s.is_empty() => vec![V::Empty],
        R::Class(_) if in_language(s, r) => s.chars().map(V::Char).collect(),
        R::Alt(r1, r2) => {
            let right = if posix && in_language(s, r1) {
                vec![]
            } else {
                values(s, r2, posix)
            };
            values(s, r1, posix)
                .into_iter()
                .map(V::Left)
                .chain(right.into_iter().map(V::Right))
                .collect()
        }
        R::Seq(r1, r2) => pairs(r1, r2, 0)
            .into_iter()
            .map(|(v1, v2)| V::Seq(v1, v2))
            .collect(),
        R::Repeat { min: 0, .. } if s.is_empty() => vec![V::Stars(Values::default())],
        R::Repeat { body, min, max } if *max != Some(0) => {
            let iterations = pairs(
                body,
                &remaining(body, *min, *max),
                usize::from(!s.is_empty()),
            );
            let cons = |(v, rest): (Value, Value)| match rest.kind() {
                V::Stars(vs) => V::Stars(Values::cons(v, vs.clone())),
                _ => unreachable!(),
            };
            iterations.into_iter().map(cons).collect()
        }
        R::Record(label, r) => values(s, r, posix)
            .into_iter()
            .map(|v| V::Record(label.clone(), v))
            .collect(),
        _ => vec![],
    };
    kinds.into_iter().map(Value::new).collect()
}

pub fn strings(longest: usize) -> Vec<String> {
    let of_length =
        |n: usize| (0..1 << n).map(move |bits| (0..n).map(|i| ['a', 'b'][bits >> i & 1]).collect());
    (0..=longest).flat_map(of_length).collect()
}

/// Every regex of the paper's grammar over `a` and `b` with at most `size` nodes.
pub fn all_regexes(size: usize) -> Vec<Regex> {
    let mut by_size = vec![
        vec![],
        vec![
            Regex::zero(),
            Regex::one(),
            Regex::char('a'),
            Regex::char('b'),
        ],
    ];
    for n in 2..=size {
        let mut level: Vec<Regex> = by_size[n - 1].iter().cloned().map(Regex::star).collect();
        for left in 1..n - 1 {
            for r1 in &by_size[left] {
                for r2 in &by_size[n - 1 - left] {
                    level.extend([
                        Regex::alt(r1.clone(), r2.clone()),
                        Regex::seq(r1.clone(), r2.clone()),
                    ]);
                }
            }
        }
        by_size.push(level);
    }
    by_size.concat()
}

pub fn random_regex(rng: &mut fastrand::Rng, depth: u32) -> Regex {
    let choice = if depth == 0 {
        rng.u32(..5)
    } else {
        rng.u32(..15)
    };
    let mut sub = || random_regex(rng, depth - 1);
    match choice {
        0 | 1 => Regex::char('a'),
        2 => Regex::char('b'),
        3 => Regex::class(Class::new(['a'..='b'])),
        4 => Regex::one(),
        5..=7 => Regex::alt(sub(), sub()),
        8..=10 => Regex::seq(sub(), sub()),
        11 => Regex::star(sub()),
        12 => Regex::record("x", sub()),
        _ => {
            let body = sub();
            let min = rng.u32(..3);
            Regex::repeat(body, min, rng.bool().then(|| min + rng.u32(..3)))
        }
    }
}

/// Runs `check` on all small regexes and strings, then on seeded larger ones.
pub fn for_all(mut check: impl FnMut(&Regex, &str)) {
    let short = strings(3);
    for r in all_regexes(5) {
        short.iter().for_each(|s| check(&r, s));
    }
    let mut rng = fastrand::Rng::with_seed(2016);
    let longer = strings(5);
    for _ in 0..300 {
        let r = random_regex(&mut rng, 4);
        (0..6).for_each(|_| check(&r, &longer[rng.usize(..longer.len())]));
    }
}
