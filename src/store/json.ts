import type { z } from 'zod';

/** Whatever was stored as JSON is read through its schema. */
export function readJson<Value>(schema: z.ZodType<Value>, stored: string): Value {
  return schema.parse(JSON.parse(stored));
}
