/** The Dart files that a package's API clients and features share. */
import { join } from 'node:path';
import { httpFolder } from '../config/config.js';
import type { View } from '../project/view.js';
import calls from './http/calls.dart?raw';
import charsets from './http/charsets.dart?raw';
import dio from './http/dio_transport.dart?raw';
import encoding from './http/encoding.dart?raw';
import exchange from './http/exchange.dart?raw';
import http from './http/http_transport.dart?raw';
import io from './http/io_transport.dart?raw';
import reply from './http/reply.dart?raw';
import transport from './http/transport.dart?raw';

const adapters = [
  { package: 'dio', name: 'DioTransport', file: 'dio_transport.dart', code: dio },
  { package: 'http', name: 'HttpTransport', file: 'http_transport.dart', code: http },
];

const plainAdapter = { name: 'IoTransport', file: 'io_transport.dart', code: io };

/** The names of `transport.dart` that an application needs, and that an import's library exports. */
export const transportNames = [
  'CallFailure',
  'CallFailureKind',
  'Transport',
  'TransportRequest',
  'TransportResponse',
];

export interface HttpSupport {
  /** The code of each file, by its path. */
  readonly files: ReadonlyMap<string, string>;
  /** The paths of the library that makes calls, and of the one with the interface. */
  readonly calls: string;
  readonly transport: string;
  readonly adapter: { readonly name: string; readonly path: string };
}

export function httpFile(view: View, path: string, file: string): string {
  return join(view.packageRoot(path), 'lib', httpFolder, file);
}

/** The HTTP libraries for the package of the file at `path`. */
export function httpSupport(view: View, path: string): HttpSupport {
  const at = (file: string): string => httpFile(view, path, file);
  const adapter = adapters.find((each) => view.dependsOn(path, each.package)) ?? plainAdapter;
  const files = Object.entries({ calls, charsets, encoding, exchange, reply, transport }).map(
    ([name, code]) => [at(`${name}.dart`), code] as const,
  );
  return {
    files: new Map([...files, [at(adapter.file), adapter.code]]),
    calls: at('calls.dart'),
    transport: at('transport.dart'),
    adapter: { name: adapter.name, path: at(adapter.file) },
  };
}
