import { createReadStream } from 'node:fs';
import { decoderFor } from '../../common/encoding.js';
import { t } from '../../words/words.js';
import { badInput } from '../language.js';

/** A text file, piece by piece. `-` is standard input. */
export async function* textOf(path: string): AsyncGenerator<string> {
  const name = path === '-' ? t('cli.standard-input') : path;
  let decoder: ReturnType<typeof decoderFor> | undefined;
  try {
    for await (const bytes of path === '-' ? process.stdin : createReadStream(path)) {
      decoder ??= decoderFor(bytes);
      const text = decoder.decode(bytes, { stream: true });
      if (text.includes('\0')) throw badInput(t('cli.not-text', { name }));
      yield text;
    }
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (!code) throw error;
    throw badInput(t('cli.unreadable', { name, code }));
  }
}
