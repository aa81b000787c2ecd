//! Setting a module's operands apart from its opcodes, since xz finds longer repeats in each alone.
//! `web/static/unpack.js` undoes it.
//!
//! The result is a series of blocks. Each has the lengths of its three streams, as little-endian
//! 32-bit numbers, and then the streams. Nothing is parsed: a byte that only looks like an opcode
//! is taken for one at both ends, which loses nothing.

use anyhow::{Result, bail};
use std::ops::Range;
use wasm_encoder::SectionId;
use wasmparser::Parser;

/// In bytes. Longer blocks pack a little better, but none is compiled until all of it has arrived.
const BLOCK: usize = 1 << 19;
const CODE: u8 = SectionId::Code as u8;

#[derive(Clone, Copy)]
enum Stream {
    Main,
    Locals,
    Offsets,
}

type Block = [Vec<u8>; 3];

/// The stream of each LEB128 number that follows an opcode.
fn operands(opcode: u8) -> &'static [Stream] {
    match opcode {
        // local.get, local.set and local.tee
        0x20..=0x22 => &[Stream::Locals],
        // Loads and stores, which have an alignment and an offset
        0x28..=0x3e => &[Stream::Main, Stream::Offsets],
        // Blocks, branches, calls, globals and integers
        0x02..=0x04 | 0x0c | 0x0d | 0x10 | 0x23 | 0x24 | 0x41 | 0x42 => &[Stream::Main],
        _ => &[],
    }
}

/// The blocks of a module.
pub fn set_apart(module: &[u8]) -> Result<Vec<u8>> {
    let code = code_section(module)?;
    let mut blocks = vec![unchanged(&module[..code.start])];
    blocks.extend(module[code.clone()].chunks(BLOCK).map(sorted));
    blocks.push(unchanged(&module[code.end..]));
    Ok(blocks.iter().flat_map(written).collect())
}

fn code_section(module: &[u8]) -> Result<Range<usize>> {
    for payload in Parser::new(0).parse_all(module) {
        if let Some((CODE, range)) = payload?.as_section() {
            return Ok(range.start as usize..range.end as usize);
        }
    }
    bail!("the module has no code")
}

fn unchanged(bytes: &[u8]) -> Block {
    [bytes.to_vec(), Vec::new(), Vec::new()]
}

fn sorted(code: &[u8]) -> Block {
    let mut block = Block::default();
    let mut bytes = code.iter().copied();
    while let Some(opcode) = bytes.next() {
        block[Stream::Main as usize].push(opcode);
        for &stream in operands(opcode) {
            for byte in bytes.by_ref() {
                block[stream as usize].push(byte);
                if byte < 0x80 {
                    break;
                }
            }
        }
    }
    block
}

fn written(block: &Block) -> Vec<u8> {
    let length = |stream: &Vec<u8>| (stream.len() as u32).to_le_bytes();
    let lengths = block.iter().flat_map(length);
    lengths.chain(block.concat()).collect()
}

#[cfg(test)]
mod tests {
    use super::sorted;

    #[test]
    fn each_operand_goes_to_its_stream_even_if_it_is_cut_short() {
        // local.get 5, i32.load align=2 offset=129, i32.const 32, and half a local.set
        let code = [0x20, 5, 0x28, 2, 0x81, 1, 0x41, 0x20, 0x21, 0x80];
        let [main, locals, offsets] = sorted(&code);
        assert_eq!(main, [0x20, 0x28, 2, 0x41, 0x20, 0x21]);
        assert_eq!(locals, [5, 0x80]);
        assert_eq!(offsets, [0x81, 1]);
    }
}
