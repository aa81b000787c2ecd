//! What a module holds, and which of its functions call which.

use anyhow::{Context, Result};
use wasmparser::{
    ElementItems, ElementSectionReader, ExternalKind, FunctionBody, KnownCustom, Name,
    NameSectionReader, Operator, Parser, Payload, TypeRef,
};

/// A function's place in the module. The imported ones come first.
pub type Index = u32;

#[derive(Default)]
pub struct Function<'a> {
    /// Its path in the Rust source.
    pub name: &'a str,
    /// Its place among the module's types.
    pub signature: u32,
    pub parameters: u32,
    /// `None` if it is imported.
    pub body: Option<&'a [u8]>,
    /// Those that it calls directly.
    pub callees: Vec<Index>,
}

#[derive(Default)]
pub struct Outline<'a> {
    pub functions: Vec<Function<'a>>,
    /// The functions that JavaScript calls, with the names that it knows them by.
    pub exports: Vec<(&'a str, Index)>,
    /// The functions that are called through pointers.
    pub pointees: Vec<Index>,
    /// The number of parameters of each type.
    arities: Vec<u32>,
}

impl<'a> Outline<'a> {
    pub fn of(module: &'a [u8]) -> Result<Self> {
        let mut outline = Self::default();
        let mut bodies = Vec::new();
        for payload in Parser::new(0).parse_all(module) {
            match payload? {
                Payload::CodeSectionEntry(body) => bodies.push(body),
                payload => outline.read(payload)?,
            }
        }
        let imports = outline.functions.len() - bodies.len();
        for (function, body) in outline.functions[imports..].iter_mut().zip(bodies) {
            function.callees = callees(&body)?;
            function.body = Some(body.as_bytes());
        }
        Ok(outline)
    }

    pub fn function(&self, index: Index) -> &Function<'a> {
        &self.functions[index as usize]
    }

    /// The function that is exported under this name.
    pub fn export(&self, wanted: &str) -> Result<Index> {
        let export = self.exports.iter().find(|(name, _)| *name == wanted);
        let index = export.map(|(_, index)| *index);
        index.with_context(|| format!("the module does not export `{wanted}`"))
    }

    fn read(&mut self, payload: Payload<'a>) -> Result<()> {
        match payload {
            Payload::TypeSection(types) => {
                for signature in types.into_iter_err_on_gc_types() {
                    self.arities.push(signature?.params().len() as u32);
                }
            }
            Payload::ImportSection(imports) => {
                for import in imports.into_imports() {
                    if let TypeRef::Func(signature) = import?.ty {
                        self.declare(signature);
                    }
                }
            }
            Payload::FunctionSection(signatures) => {
                for signature in signatures {
                    self.declare(signature?);
                }
            }
            Payload::ExportSection(exports) => {
                for export in exports {
                    let export = export?;
                    if export.kind == ExternalKind::Func {
                        self.exports.push((export.name, export.index));
                    }
                }
            }
            Payload::ElementSection(elements) => self.read_pointees(elements)?,
            Payload::CustomSection(section) => {
                if let KnownCustom::Name(names) = section.as_known() {
                    self.read_names(names)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn declare(&mut self, signature: u32) {
        self.functions.push(Function {
            signature,
            parameters: self.arities[signature as usize],
            ..Function::default()
        });
    }

    fn read_pointees(&mut self, elements: ElementSectionReader) -> Result<()> {
        for element in elements {
            if let ElementItems::Functions(indices) = element?.items {
                for index in indices {
                    self.pointees.push(index?);
                }
            }
        }
        Ok(())
    }

    fn read_names(&mut self, names: NameSectionReader<'a>) -> Result<()> {
        for kind in names {
            if let Name::Function(namings) = kind? {
                for naming in namings {
                    let naming = naming?;
                    self.functions[naming.index as usize].name = naming.name;
                }
            }
        }
        Ok(())
    }
}

fn callees(body: &FunctionBody) -> Result<Vec<Index>> {
    let mut callees = Vec::new();
    for operator in body.get_operators_reader()? {
        if let Operator::Call { function_index } | Operator::ReturnCall { function_index } =
            operator?
        {
            callees.push(function_index);
        }
    }
    Ok(callees)
}
