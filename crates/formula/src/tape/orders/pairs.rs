//! The convolutions of a single motion, two at a time.
//!
//! The *inner* terms of Σ a\[j\] b\[k − j\], those without order zero or k, are known before order k
//! is begun. So those of any two convolutions can share the lanes of a register, and those of
//! several such pairs one loop. For that, their factors are copied side by side as they are found.

use crate::tape::kernel::{Area, Code, Row, Shape, Value, Variable, Whole};
use crate::tape::slot::MAX_ORDER;

/// The running sums of more pairs would not fit in a processor's sixteen registers.
const PAIRS_IN_LOOP: usize = 6;

/// Two convolutions. The second repeats the first until there is another.
struct Pair {
    a: [Row; 2],
    b: [Row; 2],
    /// The two running sums.
    sums: Row,
}

/// A pair whose factors have their places side by side.
struct Packed {
    a: Row,
    b: Row,
    sums: Row,
}

/// Two series, and where they lie side by side.
pub(super) struct Pack {
    pub sources: [Row; 2],
    pub row: Row,
}

/// Convolutions with equally many inner terms.
#[derive(Default)]
pub(super) struct Pairs {
    pairs: Vec<Pair>,
    has_room: bool,
}

impl Pairs {
    /// The two running sums of the inner terms. The second has the last term.
    pub fn inner_sums(&mut self, code: &mut Code, a: Row, b: Row) -> [Value; 2] {
        let lane = usize::from(self.has_room);
        let sums = match self.pairs.last_mut() {
            Some(pair) if self.has_room => {
                pair.a[lane] = a;
                pair.b[lane] = b;
                pair.sums
            }
            _ => {
                let sums = code.claim(Area::Scratch, Shape::Pair, 2);
                let (a, b) = ([a; 2], [b; 2]);
                self.pairs.push(Pair { a, b, sums });
                sums
            }
        };
        self.has_room = !self.has_room;
        [0, 1].map(|sum| sums.skip(sum).singly().skip(lane).first())
    }

    /// Writes the loops that find the sums for j from 1 to `last`, and adds to the `packs` that
    /// they read.
    pub fn write(&self, code: &mut Code, k: &Whole, last: &Whole, packs: &mut Vec<Pack>) {
        for group in self.pairs.chunks(PAIRS_IN_LOOP) {
            let own = packs.len();
            let mut packed = Vec::new();
            for pair in group {
                packed.push(Packed {
                    a: pack(code, packs, own, pair.a),
                    b: pack(code, packs, own, pair.b),
                    sums: pair.sums,
                });
            }
            let scope = code.scope();
            write_loop(code, &packed, k, last);
            code.leave(scope);
        }
    }
}

/// Where `sources` lie side by side. Only the packs from `own` on are searched.
fn pack(code: &mut Code, packs: &mut Vec<Pack>, own: usize, sources: [Row; 2]) -> Row {
    if let Some(pack) = packs[own..].iter().find(|pack| pack.sources == sources) {
        return pack.row;
    }
    let row = code.claim(Area::Scratch, Shape::Pair, MAX_ORDER);
    packs.push(Pack { sources, row });
    row
}

fn write_loop(code: &mut Code, group: &[Packed], k: &Whole, last: &Whole) {
    let items = |count: u32| Whole::number(count * Shape::Pair.size());
    let mut sums: Vec<[Variable; 2]> = Vec::new();
    for _ in group {
        sums.push([(); 2].map(|()| code.hold(Shape::Pair, Value::number(-0.0))));
    }
    // With j terms done, the next two read a[j + 1], a[j + 2], b[k − j − 1] and b[k − j − 2].
    let done = last.clone().is_odd().bytes(Shape::Pair);
    let rising = code.counter(done);
    code.when(rising.get(), |code| {
        let newest = k.clone().bytes(Shape::Pair) - items(1);
        for (pair, [_, second]) in group.iter().zip(&sums) {
            code.set(*second, pair.a.skip(1).first() * pair.b.at(&newest));
        }
    });
    let has_more = rising.get().is_below(last.clone().bytes(Shape::Pair));
    code.when(has_more.clone(), |code| {
        let falling = code.counter(k.clone().bytes(Shape::Pair) - rising.get() - items(2));
        code.repeat(has_more, |code| {
            for (pair, sums) in group.iter().zip(&sums) {
                for (turn, &sum) in sums.iter().enumerate() {
                    let a = pair.a.skip(1 + turn).at(&rising.get());
                    let b = pair.b.skip(1 - turn).at(&falling.get());
                    code.add(sum, a * b);
                }
            }
            code.count(rising, rising.get() + items(2));
            code.count(falling, falling.get() - items(2));
        });
    });
    for (pair, sums) in group.iter().zip(&sums) {
        for (turn, sum) in sums.iter().enumerate() {
            code.store(pair.sums.skip(turn), None, sum.get());
        }
    }
}
