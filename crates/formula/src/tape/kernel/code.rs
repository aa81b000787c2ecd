//! The statements of a kernel, and the module that holds them.

use super::host::{ANSWER, ENTRY, IMPORTS, MEMORY};
use super::memory::{Area, Row, Shape};
use super::term::{ANSWER_INDEX, Term, Value, Whole, encode_address};
use wasm_encoder::{
    BlockType, CodeSection, EntityType, ExportKind, ExportSection, Function, FunctionSection,
    ImportSection, InstructionSink, MemoryType, Module, TypeSection, ValType,
};

/// A longer function overflows the processor's caches and so gains little, and it would run for
/// long in the browser's slow first tier. That of a pendulum of ten links has 75 kB.
const MOST_BYTES: usize = 100_000;

/// The index of the kernel's own function. Each function has the type of the same index.
const ENTRY_INDEX: u32 = ANSWER_INDEX + 1;

// The function's parameters are the address of each area and then these.
const FROM: u32 = Area::COUNT as u32;
const TO: u32 = FROM + 1;
const UNIT: u32 = TO + 1;
// Its other locals are the counters and then the variables.
const FIRST_COUNTER: u32 = UNIT + 1;
const COUNTERS: u32 = 8;
const FIRST_VARIABLE: u32 = FIRST_COUNTER + COUNTERS;

/// A WebAssembly module of one function, and the bytes of each area that it may touch.
#[derive(PartialEq, Eq)]
pub struct Program {
    pub(super) module: Vec<u8>,
    pub(super) sizes: [usize; Area::COUNT],
}

/// A local that holds a [`Value`].
#[derive(Clone, Copy)]
pub struct Variable {
    first: u32,
    parts: u32,
}

impl Variable {
    /// What it holds at the statement that uses this.
    pub fn get(self) -> Value {
        Value(Term::local(self.first, u32::from(self.parts > 1)))
    }
}

/// A local that holds a [`Whole`].
#[derive(Clone, Copy)]
pub struct Counter(u32);

impl Counter {
    /// What it holds at the statement that uses this.
    pub fn get(self) -> Whole {
        Whole(Term::local(self.0, 0))
    }
}

/// How many locals of each type are in use.
#[derive(Clone, Copy, Default)]
pub struct Scope {
    counters: u32,
    variables: u32,
}

/// A function that is being written.
#[derive(Default)]
pub struct Code {
    body: Vec<u8>,
    scope: Scope,
    most_variables: u32,
    sizes: [usize; Area::COUNT],
}

impl Code {
    /// The start and the end of the range of a call.
    pub fn range() -> (Whole, Whole) {
        (Counter(FROM).get(), Counter(TO).get())
    }

    /// The unit of a call.
    pub fn unit(&mut self) -> Value {
        let unit = self.variable(Shape::Single);
        let mut sink = self.sink();
        sink.local_get(UNIT).f64x2_splat().local_set(unit.first);
        unit.get()
    }

    /// Takes the next `count` items of an area.
    pub fn claim(&mut self, area: Area, shape: Shape, count: usize) -> Row {
        let size = &mut self.sizes[area as usize];
        let offset = *size as u32;
        *size += count * shape.size() as usize;
        Row {
            area,
            offset,
            shape,
        }
    }

    /// A new variable, which must be set before it is read.
    pub fn variable(&mut self, shape: Shape) -> Variable {
        let first = FIRST_VARIABLE + self.scope.variables;
        let parts = shape.parts();
        self.scope.variables += parts;
        self.most_variables = self.most_variables.max(self.scope.variables);
        Variable { first, parts }
    }

    /// A new variable that starts at `value`.
    pub fn hold(&mut self, shape: Shape, value: Value) -> Variable {
        let variable = self.variable(shape);
        self.set(variable, value);
        variable
    }

    /// A new counter that starts at `value`.
    pub fn counter(&mut self, value: Whole) -> Counter {
        debug_assert!(self.scope.counters < COUNTERS);
        let counter = Counter(FIRST_COUNTER + self.scope.counters);
        self.scope.counters += 1;
        self.count(counter, value);
        counter
    }

    /// The locals that are in use now.
    pub fn scope(&self) -> Scope {
        self.scope
    }

    /// Frees the locals that have been made since `scope`.
    pub fn leave(&mut self, scope: Scope) {
        self.scope = scope;
    }

    /// Assigns to a variable.
    pub fn set(&mut self, variable: Variable, value: Value) {
        let mut sink = self.sink();
        for part in 0..variable.parts {
            value.0.encode(&mut sink, part);
            sink.local_set(variable.first + part);
        }
    }

    /// Adds to a variable.
    pub fn add(&mut self, variable: Variable, value: Value) {
        self.set(variable, variable.get() + value);
    }

    /// Assigns to a counter.
    pub fn count(&mut self, counter: Counter, value: Whole) {
        let mut sink = self.sink();
        value.0.encode(&mut sink, 0);
        sink.local_set(counter.0);
    }

    /// Assigns to the item of `row` that is so many `bytes` along, or else to its first.
    pub fn store(&mut self, row: Row, bytes: Option<&Whole>, value: Value) {
        debug_assert!(row.area != Area::Given);
        let mut sink = self.sink();
        for part in 0..row.shape.parts() {
            let place = encode_address(&mut sink, row, bytes.map(|bytes| &bytes.0), part);
            value.0.encode(&mut sink, part);
            match row.shape {
                Shape::Single => sink.v128_store64_lane(place, 0),
                Shape::Pair | Shape::Block => sink.v128_store(place),
            };
        }
    }

    /// Runs `body` if `condition` holds.
    pub fn when(&mut self, condition: Whole, body: impl FnOnce(&mut Self)) {
        condition.0.encode(&mut self.sink(), 0);
        self.sink().if_(BlockType::Empty);
        body(self);
        self.sink().end();
    }

    /// Runs `body`, and again for as long as `condition` holds.
    pub fn repeat(&mut self, condition: Whole, body: impl FnOnce(&mut Self)) {
        self.sink().loop_(BlockType::Empty);
        body(self);
        condition.0.encode(&mut self.sink(), 0);
        self.sink().br_if(0).end();
    }

    /// Takes out the statements so far, so that others can go before them.
    pub fn cut(&mut self) -> Vec<u8> {
        std::mem::take(&mut self.body)
    }

    /// Puts back statements that were cut.
    pub fn paste(&mut self, statements: &[u8]) {
        self.body.extend_from_slice(statements);
    }

    /// Whether it has grown too long to compile.
    pub fn is_too_long(&self) -> bool {
        self.body.len() > MOST_BYTES
    }

    /// `None` if it is too long.
    pub fn finish(self) -> Option<Program> {
        if self.is_too_long() {
            return None;
        }
        let locals = [
            (COUNTERS, ValType::I32),
            (self.most_variables, ValType::V128),
        ];
        let mut function = Function::new(locals);
        function.raw(self.body).instructions().end();
        Some(Program {
            module: module_of(&function),
            sizes: self.sizes,
        })
    }

    fn sink(&mut self) -> InstructionSink<'_> {
        InstructionSink::new(&mut self.body)
    }
}

fn module_of(function: &Function) -> Vec<u8> {
    let mut parameters = [ValType::I32; FIRST_COUNTER as usize];
    parameters[UNIT as usize] = ValType::F64;
    let mut types = TypeSection::new();
    types
        .ty()
        .function([ValType::I32, ValType::F64, ValType::F64], [ValType::F64]);
    types.ty().function(parameters, []);
    let memory = MemoryType {
        minimum: 0,
        maximum: None,
        memory64: false,
        shared: false,
        page_size_log2: None,
    };
    let mut imports = ImportSection::new();
    imports.import(IMPORTS, MEMORY, memory);
    imports.import(IMPORTS, ANSWER, EntityType::Function(ANSWER_INDEX));
    let mut module = Module::new();
    module
        .section(&types)
        .section(&imports)
        .section(FunctionSection::new().function(ENTRY_INDEX))
        .section(ExportSection::new().export(ENTRY, ExportKind::Func, ENTRY_INDEX))
        .section(CodeSection::new().function(function));
    module.finish()
}
