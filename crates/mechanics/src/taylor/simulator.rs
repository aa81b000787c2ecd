//! A host for tests, which runs kernels in wasmi as the browser would run them.

use actio_formula::tape::kernel::{
    self, ANSWER, Buffer, Call, ENTRY, Host, IMPORTS, MEMORY, Routine,
};
use actio_formula::tape::{Lane, Lanes, answer_kernel};
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use wasmi::{Engine, Linker, Memory, MemoryType, Module, Store, TypedFunc};

/// The memory of a kernel, in pages of 64 kB.
const PAGES: u32 = 32;
/// What lies round each list. No kernel may write to it, and one that read it would go wrong.
const FENCE: [f64; 256] = [-7.25e77; 256];

type Entry = TypedFunc<(u32, u32, u32, u32, u32, u32, u32, f64), ()>;

/// What a host has been asked to do.
#[derive(Default)]
pub(crate) struct Counts {
    pub links: Cell<usize>,
    /// The routines that have not been dropped.
    pub alive: Cell<usize>,
    /// The calls of Taylor kernels.
    pub expansions: Cell<usize>,
    /// The calls of kernels of plain numbers.
    pub evaluations: Cell<usize>,
}

/// When a host compiles.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Policy {
    AtOnce,
    WhenItPays,
    Never,
}

/// The host.
pub(crate) struct Simulator {
    policy: Policy,
    counts: Rc<Counts>,
}

impl Simulator {
    /// Becomes the host of this thread, and so of one test.
    pub fn install(policy: Policy) -> Rc<Counts> {
        let counts = Rc::<Counts>::default();
        kernel::install(Rc::new(Self {
            policy,
            counts: counts.clone(),
        }));
        counts
    }

    /// Installs one that compiles every tape at its first use.
    pub fn eager() -> Rc<Counts> {
        Self::install(Policy::AtOnce)
    }
}

impl Host for Simulator {
    fn link(&self, module: &[u8]) -> Option<Box<dyn Routine>> {
        self.counts.links.update(|count| count + 1);
        if self.policy == Policy::Never {
            return None;
        }
        let engine = Engine::default();
        let module = Module::new(&engine, module).unwrap();
        let mut store = Store::new(&engine, ());
        let memory = Memory::new(&mut store, MemoryType::new(PAGES, None)).unwrap();
        let mut linker = Linker::new(&engine);
        linker.define(IMPORTS, MEMORY, memory).unwrap();
        let answer = |callee: u32, a: f64, b: f64| answer_kernel(callee, a, b);
        linker.func_wrap(IMPORTS, ANSWER, answer).unwrap();
        let instance = linker.instantiate_and_start(&mut store, &module).unwrap();
        self.counts.alive.update(|count| count + 1);
        Some(Box::new(Simulated {
            entry: instance.get_typed_func(&store, ENTRY).unwrap(),
            store: RefCell::new(store),
            memory,
            counts: self.counts.clone(),
        }))
    }

    fn is_eager(&self) -> bool {
        self.policy != Policy::WhenItPays
    }
}

struct Simulated {
    store: RefCell<Store<()>>,
    memory: Memory,
    entry: Entry,
    counts: Rc<Counts>,
}

impl Routine for Simulated {
    fn run(&self, call: &mut Call) {
        let [_, unknowns, ..] = &call.buffers;
        let calls = match unknowns.size() {
            0 => &self.counts.evaluations,
            _ => &self.counts.expansions,
        };
        calls.update(|count| count + 1);
        let store = &mut *self.store.borrow_mut();
        let (before, starts) = image(call);
        self.memory.write(&mut *store, 0, &before).unwrap();
        let [given, a, b, c, d] = starts.map(|start| start as u32);
        let (from, to) = (call.range.start, call.range.end);
        let arguments = (given, a, b, c, d, from, to, call.unit);
        self.entry.call(&mut *store, arguments).unwrap();

        let after = &self.memory.data(&*store)[..before.len()];
        for (buffer, &start) in call.buffers.iter_mut().zip(&starts[1..]) {
            read_back(buffer, &after[start..]);
        }
        assert!(image(call).0 == after, "a kernel wrote outside its buffers");
    }
}

impl Drop for Simulated {
    fn drop(&mut self) {
        self.counts.alive.update(|count| count - 1);
    }
}

/// The lists of a call as bytes between fences, and where each starts.
fn image(call: &Call) -> (Vec<u8>, [usize; 5]) {
    let mut bytes = Vec::new();
    append(&mut bytes, &FENCE);
    let mut starts = [bytes.len(); 5];
    append(&mut bytes, call.given);
    append(&mut bytes, &FENCE);
    for (buffer, start) in call.buffers.iter().zip(&mut starts[1..]) {
        *start = bytes.len();
        match buffer {
            Buffer::Numbers(numbers) => append(&mut bytes, numbers),
            Buffer::Blocks(blocks) => append(&mut bytes, blocks),
        }
        append(&mut bytes, &FENCE);
    }
    (bytes, starts)
}

fn append<T: Lane>(bytes: &mut Vec<u8>, items: &[T]) {
    for item in items {
        for lane in 0..T::WIDTH {
            bytes.extend_from_slice(&item.lane(lane).to_le_bytes());
        }
    }
}

fn read_back(buffer: &mut Buffer, bytes: &[u8]) {
    let mut numbers = bytes
        .as_chunks::<8>()
        .0
        .iter()
        .copied()
        .map(f64::from_le_bytes);
    let mut next = || numbers.next().unwrap();
    match buffer {
        Buffer::Numbers(numbers) => numbers.fill_with(next),
        Buffer::Blocks(blocks) => blocks.fill_with(|| Lanes::from_fn(|_| next())),
    }
}
