//! When code is written and linked, and how long it is kept.
//!
//! Use is counted in *passes* of one number over a tape. Writing and linking both take a time in
//! proportion to the tape, as a pass does, so each waits until interpreting has cost about as much.

use super::code::Program;
use super::host::{Call, Host, Routine};
use super::memory::{Area, Buffer};
use crate::tape::lane::{Lane, Lanes};
use crate::tape::slot::MAX_ORDER;
use std::cell::{Cell, OnceCell, RefCell};
use std::fmt::{self, Debug, Formatter};
use std::ops::Range;
use std::rc::Rc;

/// The passes over one tape before its program is written and looked up.
const PASSES_TO_WRITE: usize = 500;
/// The passes over all tapes with one program before that is linked.
const PASSES_TO_LINK: usize = 4_000;
/// How many kernels may be linked, or be found again.
const MOST_KEPT: usize = 32;

thread_local! {
    static HOST: RefCell<Option<Rc<dyn Host>>> = const { RefCell::new(None) };
    /// The one that was last looked up or linked comes last.
    static KEPT: RefCell<Vec<Rc<Kernel>>> = const { RefCell::new(Vec::new()) };
}

/// From now on, this thread compiles the tapes that it runs often.
pub fn install(host: Rc<dyn Host>) {
    HOST.set(Some(host));
    KEPT.take().iter().for_each(|kernel| kernel.unlink());
}

fn host() -> Option<Rc<dyn Host>> {
    HOST.with_borrow(Option::clone)
}

/// Makes `kernel` the newest of those that are kept, and unlinks the oldest if there are too many.
fn keep(kernel: &Rc<Kernel>) {
    KEPT.with_borrow_mut(|kept| {
        kept.retain(|other| !Rc::ptr_eq(other, kernel));
        if kept.len() == MOST_KEPT {
            kept.remove(0).unlink();
        }
        kept.push(kernel.clone());
    });
}

/// The key is the whole program, so no change can be missed.
fn look_up(program: Program) -> Rc<Kernel> {
    let is_same = |kernel: &&Rc<Kernel>| kernel.program == program;
    let known = KEPT.with_borrow(|kept| kept.iter().find(is_same).cloned());
    let kernel = known.unwrap_or_else(|| {
        Rc::new(Kernel {
            program,
            passes: Cell::new(0),
            linked: RefCell::new(None),
        })
    });
    keep(&kernel);
    kernel
}

/// A program, which all tapes that give the same one share.
pub struct Kernel {
    program: Program,
    passes: Cell<usize>,
    /// Only one that is kept is linked, so old tapes, such as those of an undo, hold no code.
    linked: RefCell<Option<Linked>>,
}

struct Linked {
    routine: Box<dyn Routine>,
    scratch: Vec<Lanes>,
}

impl Kernel {
    /// Counts `passes`, and links the program if that is due.
    fn warm(self: &Rc<Self>, passes: usize, host: &dyn Host) {
        self.passes.set(self.passes.get().saturating_add(passes));
        if self.is_linked() || (self.passes.get() < PASSES_TO_LINK && !host.is_eager()) {
            return;
        }
        keep(self);
        let Some(routine) = host.link(&self.program.module) else {
            return HOST.set(None);
        };
        let blocks = self.program.sizes[Area::Scratch as usize].div_ceil(size_of::<Lanes>());
        let scratch = vec![Lanes::splat(f64::NAN); blocks];
        self.linked.replace(Some(Linked { routine, scratch }));
    }

    /// Gives up its code, which it may earn again.
    fn unlink(&self) {
        self.linked.take();
        self.passes.set(0);
    }

    #[inline(always)]
    fn is_linked(&self) -> bool {
        self.linked.borrow().is_some()
    }

    /// Runs one that has no orders and solves nothing.
    #[inline(always)]
    pub fn run_once(&self, given: &[f64], results: &mut [f64]) {
        let buffers = [
            Buffer::Numbers(results),
            Buffer::Numbers(&mut []),
            Buffer::Numbers(&mut []),
        ];
        self.run(given, buffers, 1..2, 1.0);
    }

    /// Runs it on the areas in their order, over a `range` of orders.
    ///
    /// # Panics
    /// If the program could reach beyond a list, since nothing would stop it there.
    #[inline(always)]
    pub fn run(&self, given: &[f64], buffers: [Buffer; 3], range: Range<usize>, unit: f64) {
        let sizes = &self.program.sizes;
        let [results, unknowns, inverse] = buffers;
        assert!(
            size_of_val(given) >= sizes[Area::Given as usize]
                && results.size() >= sizes[Area::Results as usize]
                && unknowns.size() >= sizes[Area::Unknowns as usize]
                && inverse.size() >= sizes[Area::Inverse as usize]
                && range.start > 0
                && range.end <= MAX_ORDER
        );
        if range.is_empty() {
            return;
        }
        let mut linked = self.linked.borrow_mut();
        let Linked { routine, scratch } = linked.as_mut().expect("only linked kernels are lent");
        routine.run(&mut Call {
            given,
            buffers: [results, unknowns, inverse, Buffer::Blocks(scratch)],
            range: range.start as u32..range.end as u32,
            unit,
        });
    }
}

/// The kernel of one tape, which it gets by being used.
#[derive(Clone, Default)]
pub struct Deferred {
    passes: Cell<usize>,
    /// It holds `None` if the tape is interpreted for good.
    kernel: OnceCell<Option<Rc<Kernel>>>,
}

impl Deferred {
    /// The kernel, for a use of so many `passes`. `None` means that this use is to be interpreted.
    /// It stays linked until another tape is used.
    #[inline(always)]
    pub fn kernel(
        &self,
        passes: usize,
        write: &dyn Fn() -> Option<Program>,
    ) -> Option<&Rc<Kernel>> {
        match self.kernel.get() {
            Some(None) => None,
            Some(Some(kernel)) if kernel.is_linked() => Some(kernel),
            _ => self.warm(passes, write),
        }
    }

    #[inline(never)]
    fn warm(&self, passes: usize, write: &dyn Fn() -> Option<Program>) -> Option<&Rc<Kernel>> {
        let Some(host) = host() else {
            self.kernel.get_or_init(|| None);
            return None;
        };
        self.passes.set(self.passes.get().saturating_add(passes));
        if self.passes.get() < PASSES_TO_WRITE && !host.is_eager() {
            return None;
        }
        let kernel = self.kernel.get_or_init(|| write().map(look_up));
        let kernel = kernel.as_ref()?;
        kernel.warm(passes, &*host);
        kernel.is_linked().then_some(kernel)
    }
}

impl Debug for Deferred {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        f.write_str("Deferred")
    }
}
