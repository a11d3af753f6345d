/**
 * `dartgen-prisma`, the program that `prisma generate` starts. Prisma sends JSON-RPC requests on
 * standard input, one to a line, and reads the answers from standard error.
 */
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { createInterface } from 'node:readline';
import * as v from 'valibot';
import { UsageError } from '../config/config.js';
import { Problem } from '../diagnostics/diagnostic.js';
import { version } from '../installation.js';
import { foldersUpFrom } from '../project/files/paths.js';
import { diagnosticsText } from './diagnostics.js';
import { importSource } from './import.js';
import { optionsOfBlock } from './prisma-options.js';
import { stderr, stdout } from './terminal.js';

const requestSchema = v.object({
  id: v.unknown(),
  method: v.string(),
  params: v.optional(v.unknown()),
});

const generateSchema = v.object({
  schemaPath: v.string(),
  generator: v.object({
    output: v.object({ value: v.string() }),
    config: v.record(v.string(), v.unknown()),
    sourceFilePath: v.optional(v.string()),
  }),
});

async function generate(params: unknown): Promise<null> {
  const { schemaPath, generator } = v.parse(generateSchema, params);
  const options = optionsOfBlock(generator.config, dirname(generator.sourceFilePath ?? schemaPath));
  const out = generator.output.value;
  // The output belongs to the project around it, and the Dart package is seldom the one of the schema.
  const cwd = foldersUpFrom(out).find((folder) => existsSync(folder));
  await importSource('prisma', schemaPath, { ...options, out, cwd });
  return null;
}

async function resultOf(method: string, params: unknown): Promise<unknown> {
  if (method === 'generate') return generate(params);
  if (method !== 'getManifest') throw new UsageError(`there is no method ${method}`);
  return { manifest: { prettyName: 'dartgen', version: version() } };
}

async function answerTo(line: string): Promise<object> {
  let id: unknown = null;
  try {
    const request = v.parse(requestSchema, JSON.parse(line));
    id = request.id;
    return { id, result: await resultOf(request.method, request.params) };
  } catch (error) {
    const diagnostics =
      error instanceof Problem || error instanceof UsageError ? error.diagnostics : [];
    const message =
      diagnosticsText(diagnostics) || (error instanceof Error ? error.message : String(error));
    // Prisma prints the stack in place of the message.
    return { id, error: { code: -32000, message, data: { stack: message } } };
  }
}

/** Returns the exit status. */
export async function servePrisma(): Promise<number> {
  if (process.stdin.isTTY) {
    stdout.write(
      'This program is for `prisma generate`. Give a generator block provider = "dartgen-prisma".\n',
    );
    return 2;
  }
  // Prisma shows no other line of standard error, so warnings go where the user sees them.
  stderr.write = stdout.write;
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Infinity })) {
    if (line.trim() === '') continue;
    process.stderr.write(`${JSON.stringify({ jsonrpc: '2.0', ...(await answerTo(line)) })}\n`);
  }
  return 0;
}
