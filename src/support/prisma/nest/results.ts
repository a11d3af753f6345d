/** For services that return neverthrow's `Result`. */
import { err, ok, type Result } from 'neverthrow';

export function asResult<Value>(work: Promise<Value>): Promise<Result<Value, Error>> {
  return work.then(
    (value) => ok(value),
    (error: unknown) => err(error instanceof Error ? error : new Error(String(error))),
  );
}

export function unwrap<Value>(result: Result<Value, Error>): Value {
  if (result.isErr()) throw result.error;
  return result.value;
}
