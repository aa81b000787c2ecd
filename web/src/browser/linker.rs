//! Has the browser compile kernels, and calls them. It needs no `window`, so it serves workers too.
//!
//! A kernel imports this module's memory, and its function is put in this module's table. In
//! WebAssembly a pointer to a function is an index into that table, so Rust can then call it
//! without passing through JavaScript. Making that pointer is the project's only `unsafe`.
#![allow(unsafe_code)]

use super::script::{field, object};
use actio_formula::tape::answer_kernel;
use actio_formula::tape::kernel::{
    self, ANSWER, Buffer, Call, ENTRY, Host, IMPORTS, MEMORY, Routine,
};
use js_sys::Uint8Array;
use js_sys::WebAssembly::{Instance, Module, Table};
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::{JsCast, JsValue};

/// A kernel's function, with the parameters that [`Call`] lists.
type Entry = unsafe extern "C" fn(*const f64, *mut u8, *mut u8, *mut u8, *mut u8, u32, u32, f64);

/// The places in the table whose kernels have been dropped.
type Vacancies = Rc<RefCell<Vec<u32>>>;

/// From now on, this thread compiles the tapes that it runs often, unless the browser refuses.
pub fn install() {
    kernel::install(Rc::new(Linker::default()));
}

#[derive(Default)]
struct Linker {
    vacancies: Vacancies,
}

impl Linker {
    /// The place in the table of the module's function.
    fn add_to_table(&self, module: &[u8]) -> Result<u32, JsValue> {
        let module = Module::new(&Uint8Array::from(module))?;
        let table: Table = wasm_bindgen::function_table().unchecked_into();
        let answer = table.get((answer_kernel as *const ()).addr() as u32)?;
        let imports = object([(MEMORY, wasm_bindgen::memory()), (ANSWER, answer.into())]);
        let instance = Instance::new(&module, object([(IMPORTS, imports)]).unchecked_ref())?;
        let vacancy = self.vacancies.borrow_mut().pop();
        let index = vacancy.map_or_else(|| table.grow(1), Ok)?;
        table.set(index, field(&instance.exports(), ENTRY).unchecked_ref())?;
        Ok(index)
    }
}

impl Host for Linker {
    fn link(&self, module: &[u8]) -> Option<Box<dyn Routine>> {
        Some(Box::new(Linked {
            index: self.add_to_table(module).ok()?,
            vacancies: self.vacancies.clone(),
        }))
    }
}

/// A kernel in the table.
struct Linked {
    index: u32,
    vacancies: Vacancies,
}

impl Routine for Linked {
    fn run(&self, call: &mut Call) {
        let [a, b, c, d] = &mut call.buffers;
        let (a, b, c, d) = (address(a), address(b), address(c), address(d));
        let (from, to) = (call.range.start, call.range.end);
        // SAFETY: The index is not null, since the table began with other functions. It holds this
        // kernel until `self` is dropped, and the browser checks the signature at each call.
        // A kernel touches only the areas that it claimed, and never writes to `given`.
        // `Kernel::run` has checked that the lists cover those areas. They are borrowed for the
        // call, and any bits are a valid number.
        unsafe {
            let entry = std::mem::transmute::<usize, Entry>(self.index as usize);
            entry(call.given.as_ptr(), a, b, c, d, from, to, call.unit);
        }
    }
}

impl Drop for Linked {
    fn drop(&mut self) {
        self.vacancies.borrow_mut().push(self.index);
    }
}

#[inline(always)]
fn address(buffer: &mut Buffer) -> *mut u8 {
    match buffer {
        Buffer::Numbers(numbers) => numbers.as_mut_ptr().cast(),
        Buffer::Blocks(blocks) => blocks.as_mut_ptr().cast(),
    }
}
