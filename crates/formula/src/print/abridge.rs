//! The start of a formula that is too long to show.

use crate::expr::{Expr, Kind};
use crate::function::Function;

/// Deeper parts are left out too. Nobody reads them, and browsers are slow to lay them out.
const DEEPEST: usize = 40;

/// `expr` with … for all that follows its first `room` parts in reading order.
pub fn abridged(expr: &Expr, room: usize) -> Abridged {
    let is_cut = false;
    let mut abridger = Abridger { room, is_cut };
    let start = abridger.take(expr, 0);
    let is_cut = abridger.is_cut;
    Abridged { start, is_cut }
}

/// As much of a formula as there is room for.
pub struct Abridged {
    pub start: Expr,
    /// Whether anything is left out.
    pub is_cut: bool,
}

struct Abridger {
    /// How many more parts may be taken.
    room: usize,
    is_cut: bool,
}

impl Abridger {
    fn take(&mut self, expr: &Expr, depth: usize) -> Expr {
        if self.room == 0 || depth > DEEPEST {
            return self.ellipsis();
        }
        self.room -= 1;
        let depth = depth + 1;
        let mut one = |part: &Expr| Box::new(self.take(part, depth));
        let kind = match &expr.kind {
            Kind::Number(_) | Kind::Name(..) => expr.kind.clone(),
            Kind::Negative(a) => Kind::Negative(one(a)),
            Kind::Rate(a) => Kind::Rate(one(a)),
            Kind::Quotient(a, b) => Kind::Quotient(one(a), one(b)),
            Kind::Power(a, b) => Kind::Power(one(a), one(b)),
            Kind::Partial(a, b) => Kind::Partial(one(a), one(b)),
            Kind::Sum(parts) => Kind::Sum(self.list(parts, depth)),
            Kind::Product(parts) => Kind::Product(self.list(parts, depth)),
            Kind::Dot(parts) => Kind::Dot(self.list(parts, depth)),
            Kind::Cross(parts) => Kind::Cross(self.list(parts, depth)),
            Kind::Tuple(parts) => Kind::Tuple(self.list(parts, depth)),
            // Its points are never typeset.
            Kind::Call(Function::Curve, parts) => {
                Kind::Call(Function::Curve, self.list(&parts[..1], depth))
            }
            Kind::Call(function, parts) => Kind::Call(*function, self.list(parts, depth)),
            Kind::Apply(name, parts) => Kind::Apply(name.clone(), self.list(parts, depth)),
        };
        kind.into()
    }

    /// One ellipsis stands for all the `parts` that there is no room for.
    fn list(&mut self, parts: &[Expr], depth: usize) -> Vec<Expr> {
        let mut taken = Vec::new();
        for part in parts {
            if self.room == 0 || depth > DEEPEST {
                taken.push(self.ellipsis());
                break;
            }
            taken.push(self.take(part, depth));
        }
        taken
    }

    fn ellipsis(&mut self) -> Expr {
        self.is_cut = true;
        Expr::name("…", 0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::print::text;
    use crate::syntax::{Vocabulary, formula};

    fn shown(source: &str, room: usize) -> String {
        let whole = formula(source, &Vocabulary::default()).unwrap();
        let Abridged { start, is_cut } = abridged(&whole, room);
        assert_eq!(is_cut, text(&start).contains('…'));
        text(&start)
    }

    #[test]
    fn each_place_where_parts_are_missing_has_an_ellipsis() {
        assert_eq!(shown("a + b c + k", 6), "a + b c + k");
        assert_eq!(shown("a + b c + k", 4), "a + b … + …");
        assert_eq!(shown("(a + b)/c", 3), "(a + …)/…");
    }

    #[test]
    fn depth_is_bounded_too() {
        let deep = format!("{}x{}", "sin(".repeat(150), ")".repeat(150));
        assert_eq!(shown(&deep, 1000).matches("sin").count(), DEEPEST + 1);
    }
}
