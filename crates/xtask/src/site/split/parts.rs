//! Writing the two parts.
//!
//! Both number the functions as the whole module did, so no body changes. In place of a body that
//! it lacks, each has a stub that calls the other part through one more table, the *links*.
//! The second part imports the first's memory, tables and globals.

use super::outline::{Index, Outline};
use super::rule::first_part;
use anyhow::Result;
use std::collections::BTreeSet;
use wasm_encoder::reencode::{Reencode, RoundtripReencoder as Copier};
use wasm_encoder::{
    BlockType, CodeSection, ConstExpr, ElementSection, Elements, EntityType, ExportKind,
    ExportSection, Function, FunctionSection, ImportSection, Module, RawSection, RefType,
    TableSection, TableType,
};
use wasmparser::{Parser, Payload};

/// The export of `web/src/browser/boot.rs` that returns once the second part is linked.
const WAIT: &str = "wait_for_rest";
/// What the second part calls the first's exports, as in `boot.js` and `helper.js`.
const FIRST: &str = "first";

/// A module in two parts, without its functions' names.
pub struct Parts {
    pub first: Vec<u8>,
    pub rest: Vec<u8>,
}

/// Splits a module that still has its functions' names.
pub fn split(module: &[u8]) -> Result<Parts> {
    let outline = Outline::of(module)?;
    let division = Division::new(&outline, first_part(&outline));
    let mut writer = Writer::new(&outline, &division);
    for payload in Parser::new(0).parse_all(module) {
        writer.write(payload?, module)?;
    }
    let (first, rest) = (writer.first.finish(), writer.rest.finish());
    wasmparser::validate(&first)?;
    wasmparser::validate(&rest)?;
    Ok(Parts { first, rest })
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Part {
    First,
    Rest,
}

/// Where each function is.
struct Division {
    homes: Vec<Part>,
    /// The functions that are called from the other part, in the order of the table of links.
    links: Vec<(Part, Index)>,
}

impl Division {
    fn new(outline: &Outline, first: BTreeSet<Index>) -> Self {
        let home = |index: Index| {
            let is_imported = outline.function(index).body.is_none();
            if is_imported || first.contains(&index) {
                Part::First
            } else {
                Part::Rest
            }
        };
        let indices = 0..outline.functions.len() as Index;
        // Exports and pointers all lead into the first part.
        let exports = outline.exports.iter().map(|&(_, index)| index);
        let entries = exports.chain(outline.pointees.iter().copied());
        let mut calls: Vec<(Part, Index)> = entries.map(|index| (Part::First, index)).collect();
        for caller in indices.clone() {
            let callees = outline.function(caller).callees.iter();
            calls.extend(callees.map(|&callee| (home(caller), callee)));
        }
        calls.retain(|&(from, callee)| from != home(callee));
        let links = calls.iter().map(|&(_, callee)| (home(callee), callee));
        Self {
            homes: indices.map(home).collect(),
            links: BTreeSet::from_iter(links).into_iter().collect(),
        }
    }

    /// A function's place in the table of links, if the other part calls it.
    fn slot(&self, index: Index) -> Option<i32> {
        let link = (self.homes[index as usize], index);
        self.links.binary_search(&link).ok().map(|slot| slot as i32)
    }
}

/// Takes the sections of the whole module in turn, and adds to both parts.
struct Writer<'a> {
    outline: &'a Outline<'a>,
    division: &'a Division,
    first: Module,
    rest: Module,
    /// What the first part exports for the second, each with its index among those of its kind.
    shared: Vec<(EntityType, u32)>,
    /// The index of the table of links.
    link_table: u32,
}

impl<'a> Writer<'a> {
    fn new(outline: &'a Outline, division: &'a Division) -> Self {
        Self {
            outline,
            division,
            first: Module::new(),
            rest: Module::new(),
            shared: Vec::new(),
            link_table: 0,
        }
    }

    fn write(&mut self, payload: Payload, module: &[u8]) -> Result<()> {
        let Some((id, range)) = payload.as_section() else {
            return Ok(());
        };
        let data = &module[range.start as usize..range.end as usize];
        let unchanged = RawSection { id, data };
        match payload {
            Payload::TypeSection(_) => {
                self.first.section(&unchanged);
                self.rest.section(&unchanged);
            }
            Payload::TableSection(tables) => self.write_tables(tables)?,
            Payload::MemorySection(memories) => {
                for (index, memory) in (0..).zip(memories) {
                    let memory = Copier.memory_type(memory?)?;
                    self.shared.push((memory.into(), index));
                }
                self.first.section(&unchanged);
            }
            Payload::GlobalSection(globals) => {
                for (index, global) in (0..).zip(globals) {
                    let global = Copier.global_type(global?.ty)?;
                    self.shared.push((global.into(), index));
                }
                self.first.section(&unchanged);
            }
            Payload::ExportSection(exports) => {
                self.share(exports)?;
                self.declare_functions();
            }
            Payload::ElementSection(own) => {
                let mut elements = ElementSection::new();
                Copier.parse_element_section(&mut elements, own)?;
                self.first.section(&self.with_links(elements, Part::First));
                let elements = ElementSection::new();
                self.rest.section(&self.with_links(elements, Part::Rest));
            }
            Payload::CodeSectionStart { .. } => {
                self.first.section(&self.code(Part::First)?);
                self.rest.section(&self.code(Part::Rest)?);
            }
            Payload::CustomSection(_) => {}
            _ => _ = self.first.section(&unchanged),
        }
        Ok(())
    }

    fn write_tables(&mut self, own: wasmparser::TableSectionReader) -> Result<()> {
        let mut types = Vec::new();
        for table in own {
            types.push(Copier.table_type(table?.ty)?);
        }
        self.link_table = types.len() as u32;
        types.push(TableType {
            element_type: RefType::FUNCREF,
            minimum: self.division.links.len() as u64,
            maximum: None,
            table64: false,
            shared: false,
        });
        let mut tables = TableSection::new();
        for (index, table) in (0..).zip(types) {
            tables.table(table);
            self.shared.push((table.into(), index));
        }
        self.first.section(&tables);
        Ok(())
    }

    fn share(&mut self, own: wasmparser::ExportSectionReader) -> Result<()> {
        let mut exports = ExportSection::new();
        let mut imports = ImportSection::new();
        Copier.parse_export_section(&mut exports, own)?;
        for (place, &(entity, index)) in self.shared.iter().enumerate() {
            let kind = match entity {
                EntityType::Table(_) => ExportKind::Table,
                EntityType::Memory(_) => ExportKind::Memory,
                _ => ExportKind::Global,
            };
            let name = format!("shared{place}");
            exports.export(&name, kind, index);
            imports.import(FIRST, &name, entity);
        }
        self.first.section(&exports);
        self.rest.section(&imports);
        Ok(())
    }

    /// The second part imports no functions: it reaches JavaScript through the first.
    fn declare_functions(&mut self) {
        let mut signatures = FunctionSection::new();
        for function in &self.outline.functions {
            signatures.function(function.signature);
        }
        self.rest.section(&signatures);
    }

    /// Has a part fill its own stretch of the table of links.
    fn with_links(&self, mut elements: ElementSection, part: Part) -> ElementSection {
        let links = &self.division.links;
        let start = links.partition_point(|&(home, _)| home < part);
        let own = links.iter().filter(|&&(home, _)| home == part);
        let own = Elements::Functions(own.map(|&(_, index)| index).collect());
        let start = ConstExpr::i32_const(start as i32);
        elements.active(Some(self.link_table), &start, own);
        elements
    }

    fn code(&self, part: Part) -> Result<CodeSection> {
        let wait = self.outline.export(WAIT)?;
        let mut code = CodeSection::new();
        for (index, function) in (0..).zip(&self.outline.functions) {
            let is_own = self.division.homes[index as usize] == part;
            match function.body {
                Some(body) if is_own => _ = code.raw(body),
                None if is_own => {}
                _ => _ = code.function(&self.stub(index, (part == Part::First).then_some(wait))),
            }
        }
        Ok(code)
    }

    /// What stands for a function of the other part. It calls `wait` if that is not yet linked.
    fn stub(&self, index: Index, wait: Option<Index>) -> Function {
        let mut stub = Function::new([]);
        let mut code = stub.instructions();
        let Some(slot) = self.division.slot(index) else {
            code.unreachable().end();
            return stub;
        };
        if let Some(wait) = wait {
            code.i32_const(slot).table_get(self.link_table);
            code.ref_is_null().if_(BlockType::Empty).call(wait).end();
        }
        let function = self.outline.function(index);
        for parameter in 0..function.parameters {
            code.local_get(parameter);
        }
        code.i32_const(slot);
        code.call_indirect(self.link_table, function.signature);
        code.end();
        stub
    }
}
