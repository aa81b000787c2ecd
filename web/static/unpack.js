// Turns a packed part of the module back into WebAssembly, as it arrives.
// `cargo xtask dist` puts xz-decompress before this. crates/xtask/src/site/operands.rs has the format.
(() => {
  const [MAIN, LOCALS, OFFSETS] = [0, 1, 2];
  /** In bytes: the length of each stream of a block. */
  const HEADER = 12;
  /** Blocks, branches, calls, globals and integers. */
  const WITH_ONE_NUMBER = [2, 3, 4, 0x0c, 0x0d, 0x10, 0x23, 0x24, 0x41, 0x42];
  /** For each opcode, the stream of each LEB128 number that follows it. */
  const OPERANDS = Array.from({ length: 256 }, (_, opcode) => {
    if (opcode >= 0x20 && opcode <= 0x22) return [LOCALS];
    if (opcode >= 0x28 && opcode <= 0x3e) return [MAIN, OFFSETS];
    return WITH_ONE_NUMBER.includes(opcode) ? [MAIN] : [];
  });

  /**
   * The code of a block, with each operand back after its opcode.
   * @param {Uint8Array} streams
   * @param {number[]} next Where each stream begins.
   */
  function merged(streams, next) {
    if (next[LOCALS] === streams.length) return streams;
    const code = new Uint8Array(streams.length);
    let filled = 0;
    while (filled < code.length) {
      const opcode = streams[next[MAIN]++];
      code[filled++] = opcode;
      const operands = OPERANDS[opcode];
      for (let operand = 0; operand < operands.length; operand++) {
        const stream = operands[operand];
        let byte = 0x80;
        while (byte >= 0x80 && filled < code.length) {
          byte = streams[next[stream]++];
          code[filled++] = byte;
        }
      }
    }
    return code;
  }

  /** Takes a stream in lengths of the caller's choice. */
  class Source {
    #reader;
    #spare = new Uint8Array();

    /** @param {ReadableStream<Uint8Array<ArrayBuffer>>} stream */
    constructor(stream) {
      this.#reader = stream.getReader();
    }

    /**
     * The next bytes, or `undefined` if the stream ends first.
     * @param {number} length
     */
    async take(length) {
      const bytes = new Uint8Array(length);
      let filled = 0;
      while (filled < length) {
        if (this.#spare.length === 0) {
          const { done, value } = await this.#reader.read();
          if (done) return undefined;
          this.#spare = value;
        }
        const piece = this.#spare.subarray(0, length - filled);
        this.#spare = this.#spare.subarray(piece.length);
        bytes.set(piece, filled);
        filled += piece.length;
      }
      return bytes;
    }
  }

  /**
   * The module's bytes from the next block, or `undefined` after the last.
   * @param {Source} source
   */
  async function nextBlock(source) {
    const header = await source.take(HEADER);
    if (!header) return undefined;
    const lengths = new DataView(header.buffer);
    const [main, locals, offsets] = [MAIN, LOCALS, OFFSETS].map((stream) =>
      lengths.getUint32(4 * stream, true),
    );
    const streams = await source.take(main + locals + offsets);
    return streams && merged(streams, [0, main, main + locals]);
  }

  /**
   * What a packed response holds.
   * @param {Response} packed
   */
  function unpacked(packed) {
    const { XzReadableStream } = Reflect.get(self, "xz-decompress");
    const source = new Source(new XzReadableStream(packed.body));
    const module = new ReadableStream({
      async pull(controller) {
        const bytes = await nextBlock(source);
        if (bytes) controller.enqueue(bytes);
        else controller.close();
      },
    });
    const headers = { "content-type": "application/wasm" };
    return new Response(module, { headers });
  }

  Reflect.set(self, "actioUnpacked", unpacked);
})();
