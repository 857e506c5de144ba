import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { PrismaLibSql } from '@prisma/adapter-libsql';
import { PrismaPg } from '@prisma/adapter-pg';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';
import * as bindings from '@prisma/schema-engine-wasm/schema_engine_bg';
import pg from 'pg';
import { parseLocation } from '../../src/config/location.js';
import { loadDriver } from '../../src/store/drivers/index.js';
import type { Migration } from '../../src/store/migrations/history.js';

// The package's own entry imports WebAssembly as a module, which Node 20 cannot do.
const entry = createRequire(import.meta.url).resolve('@prisma/schema-engine-wasm/schema_engine_bg');
const { instance } = await WebAssembly.instantiate(readFileSync(entry.replace(/js$/, 'wasm')), {
  './schema_engine_bg.js': bindings,
});
bindings.__wbg_set_wasm(instance.exports);
(instance.exports.__wbindgen_start as () => void)();

/** The engine reads catalog columns of type "char", which Prisma's adapter takes only if they are called text. */
function catalogPool(url: string): pg.Pool {
  const pool = new pg.Pool({ connectionString: url });
  const query = pool.query.bind(pool);
  return Object.assign(pool, {
    async query(config: pg.QueryConfig) {
      const result = await query(config);
      for (const field of result.fields) {
        if (field.dataTypeID === pg.types.builtins.CHAR) field.dataTypeID = pg.types.builtins.TEXT;
      }
      return result;
    },
  });
}

/** The SQL that takes a database from these migrations to this schema; empty if there is nothing to do. */
export async function diff(
  emptyDatabaseUrl: string,
  migrations: readonly Migration[],
  schema: string,
): Promise<string> {
  const location = parseLocation(emptyDatabaseUrl);
  await (await loadDriver(location)).migrate(migrations);
  const factory =
    location.kind === 'sqlite'
      ? new PrismaLibSql({ url: emptyDatabaseUrl })
      : new PrismaPg(catalogPool(emptyDatabaseUrl), { schema: location.schema, disposeExternalPool: true });
  const connection = await factory.connect();
  factory.connect = async () => connection;
  try {
    const files = [{ path: 'schema.prisma', content: schema }];
    const engine = await bindings.SchemaEngine.new(
      { datamodels: [['schema.prisma', schema]] },
      () => {},
      bindMigrationAwareSqlAdapterFactory(factory),
    );
    const { exitCode, stdout } = await engine.diff({
      from: { tag: 'schemaDatasource', files, configDir: '.' },
      to: { tag: 'schemaDatamodel', files },
      script: true,
      exitCode: true,
      filters: { externalTables: [], externalEnums: [] },
    });
    return exitCode === 0 ? '' : `${stdout?.trim()}\n`;
  } finally {
    await connection.dispose();
  }
}
