/** dartgen as a library. */
export { UsageError } from './config/config.js';
export type { DiagnosticCode } from './diagnostics/codes.js';
export type { Diagnostic, Fix, Location } from './diagnostics/diagnostic.js';
export { generate, watch } from './engine/api.js';
export type { GenerateOptions, GenerateResult } from './engine/generate.js';
export type { FileChange, Plan, Progress, Suggestion } from './engine/plan/plan.js';
export type { Watcher, WatchOptions, WatchPass } from './engine/watch/watcher.js';
