import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { freshFolder } from './fresh.js';
import { findPostgres } from './programs.js';

test.skipIf(process.platform === 'win32')(
  'the setting comes first, then PATH, then the newest installed server',
  () => {
    const root = freshFolder();
    const install = (name: string, programs = ['initdb', 'postgres']) => {
      const folder = join(root, name, 'bin');
      mkdirSync(folder, { recursive: true });
      for (const program of programs) writeFileSync(join(folder, program), '');
      return folder;
    };
    const [old, newest, client] = [install('9'), install('15'), install('17', ['psql'])];
    const brewed = install('opt/postgresql@16');
    expect(findPostgres({ POSTGRES_BIN: old, PATH: newest }, [root])).toBe(old);
    expect(findPostgres({ PATH: `${client}:${old}` }, [root])).toBe(old);
    expect(findPostgres({ PATH: client }, [root])).toBe(newest);
    expect(findPostgres({ PATH: client }, [join(root, 'opt')])).toBe(brewed);
    expect(findPostgres({ PATH: client }, [join(root, 'none')])).toBeUndefined();
    expect(() => findPostgres({ POSTGRES_BIN: client }, [root])).toThrow('POSTGRES_BIN');
  },
);
