import { createReadStream } from 'node:fs';
import { BadInput } from '../../common/bad-input.js';
import { decoderFor } from '../../common/encoding.js';

/** A text file, piece by piece. `-` is standard input. */
export async function* textOf(path: string): AsyncGenerator<string> {
  const name = path === '-' ? 'standard input' : path;
  let decoder: ReturnType<typeof decoderFor> | undefined;
  try {
    for await (const bytes of path === '-' ? process.stdin : createReadStream(path)) {
      decoder ??= decoderFor(bytes);
      const text = decoder.decode(bytes, { stream: true });
      if (text.includes('\0')) throw new BadInput(`${name} is not plain text. Save it as UTF-8.`);
      yield text;
    }
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    const cause = { ENOENT: 'there is no such file', EISDIR: 'it is a folder' }[code] ?? code;
    throw new BadInput(`Cannot read ${name}: ${cause}.`);
  }
}
