/** Formats a list of jobs from standard input with dart_style. It runs under Node 22. */
import { readFileSync } from 'node:fs';
import { format } from '@wasm-fmt/dart_fmt';

const jobs = JSON.parse(readFileSync(0, 'utf8'));
const results = jobs.map(({ text, version, width = 80 }) =>
  format(text, 'file.dart', { language_version: `${version}.0`, line_width: width }),
);
process.stdout.write(JSON.stringify(results));
