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
/// How many kernels are kept for tapes that may come again.
const MOST_KEPT: usize = 32;

thread_local! {
    static HOST: RefCell<Option<Rc<dyn Host>>> = const { RefCell::new(None) };
    /// The one that was looked up last comes last.
    static KEPT: RefCell<Vec<Rc<Kernel>>> = const { RefCell::new(Vec::new()) };
}

/// From now on, this thread compiles the tapes that it runs often.
pub fn install(host: Rc<dyn Host>) {
    HOST.set(Some(host));
    KEPT.take();
}

fn host() -> Option<Rc<dyn Host>> {
    HOST.with_borrow(Option::clone)
}

/// A program, which all tapes that give the same one share.
pub struct Kernel {
    program: Program,
    passes: Cell<usize>,
    routine: OnceCell<Box<dyn Routine>>,
    scratch: RefCell<Vec<Lanes>>,
}

impl Kernel {
    /// The key is the whole program, so no change can be missed.
    fn look_up(program: Program) -> Rc<Self> {
        KEPT.with_borrow_mut(|kept| {
            let kernel = match kept.iter().position(|kernel| kernel.program == program) {
                Some(at) => kept.remove(at),
                None => Rc::new(Self {
                    program,
                    passes: Cell::new(0),
                    routine: OnceCell::new(),
                    scratch: RefCell::default(),
                }),
            };
            if kept.len() == MOST_KEPT {
                kept.remove(0);
            }
            kept.push(kernel.clone());
            kernel
        })
    }

    /// Counts `passes`, and links the program if that is due.
    fn warm(&self, passes: usize, host: &dyn Host) {
        self.passes.set(self.passes.get().saturating_add(passes));
        if self.is_linked() || (self.passes.get() < PASSES_TO_LINK && !host.is_eager()) {
            return;
        }
        let Some(routine) = host.link(&self.program.module) else {
            return HOST.set(None);
        };
        let blocks = self.program.sizes[Area::Scratch as usize].div_ceil(size_of::<Lanes>());
        self.scratch.replace(vec![Lanes::splat(f64::NAN); blocks]);
        self.routine.get_or_init(|| routine);
    }

    #[inline(always)]
    fn is_linked(&self) -> bool {
        self.routine.get().is_some()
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
        if let Some(routine) = self.routine.get().filter(|_| !range.is_empty()) {
            let mut scratch = self.scratch.borrow_mut();
            routine.run(&mut Call {
                given,
                buffers: [results, unknowns, inverse, Buffer::Blocks(&mut scratch)],
                range: range.start as u32..range.end as u32,
                unit,
            });
        }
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
        let kernel = self.kernel.get_or_init(|| write().map(Kernel::look_up));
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
