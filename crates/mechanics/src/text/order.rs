//! An order for the definitions, which the text may give in any.

use super::mistake::Mistake;
use super::sheet::{Entry, Sheet};
use actio_formula::{Kind, Remark};
use rustc_hash::FxHashMap;

/// A step of the search, which keeps its own stack because a chain of definitions can be long.
enum Visit<'a> {
    Enter(&'a str, &'a Entry),
    Leave(&'a str, &'a Entry),
}

enum Progress {
    Entered,
    Finished,
}

/// The definitions with their names, each after those that it uses.
pub(super) fn by_dependence(sheet: &Sheet) -> Result<Vec<(&str, &Entry)>, Remark<Mistake>> {
    let mut order = Vec::new();
    let mut progress = FxHashMap::default();
    let mut stack: Vec<Visit> = sheet
        .definitions()
        .rev()
        .map(|(name, entry)| Visit::Enter(name, entry))
        .collect();
    while let Some(visit) = stack.pop() {
        match visit {
            Visit::Enter(name, entry) => match progress.get(name) {
                Some(Progress::Finished) => {}
                Some(Progress::Entered) => {
                    return Err(entry.remark(Mistake::Circular(name.to_owned())));
                }
                None => {
                    progress.insert(name, Progress::Entered);
                    stack.push(Visit::Leave(name, entry));
                    for used in names_used(entry, sheet) {
                        stack.extend(
                            sheet
                                .definition(used)
                                .map(|other| Visit::Enter(used, other)),
                        );
                    }
                }
            },
            Visit::Leave(name, entry) => {
                progress.insert(name, Progress::Finished);
                order.push((name, entry));
            }
        }
    }
    Ok(order)
}

/// The names that the body of `entry` needs, in reading order, apart from its own arguments.
pub(super) fn names_used<'a>(entry: &'a Entry, sheet: &'a Sheet) -> Vec<&'a str> {
    let mut used = Vec::new();
    entry.body.walk(&mut |expr| match &expr.kind {
        Kind::Name(name, _) if entry.formals().iter().any(|formal| formal.name == *name) => {}
        Kind::Name(name, _) => {
            used.extend(
                sheet
                    .formals_of(name)
                    .iter()
                    .map(|formal| formal.name.as_str()),
            );
            used.push(name);
        }
        Kind::Apply(name, _) => used.push(name),
        _ => {}
    });
    used
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bare_function_needs_the_names_of_its_arguments() {
        let sheet = Sheet::read("L = V; V(r) = 1/r; r = 2 x", &mut Vec::new()).unwrap();
        let order = by_dependence(&sheet).unwrap();
        let names: Vec<&str> = order.into_iter().map(|(name, _)| name).collect();
        assert_eq!(names, ["V", "r", "L"]);
    }

    #[test]
    fn a_circle_is_reported_where_it_is_entered() {
        let sheet = Sheet::read("L = a; a = b; b = a", &mut Vec::new()).unwrap();
        let mistake = by_dependence(&sheet).err().unwrap().message;
        assert_eq!(mistake, Mistake::Circular("a".to_owned()));
    }
}
