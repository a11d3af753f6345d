/** The option `contentTypes`, which has one content type handled as another. */
import type { ImportRequest } from '../../config/import-options.js';
import { WrongOption, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { bareMediaType } from '../api/api.js';

const shortNames = new Map([
  ['json', 'application/json'],
  ['form', 'application/x-www-form-urlencoded'],
  ['multipart', 'multipart/form-data'],
  ['text', 'text/plain'],
  ['bytes', 'application/octet-stream'],
]);

export class ContentTypes {
  private readonly targets = new Map<string, string>();
  private readonly used = new Set<string>();

  constructor(private readonly request: ImportRequest) {
    for (const [from, given] of Object.entries(request.contentTypes ?? {})) {
      const to = shortNames.get(given) ?? bareMediaType(given);
      if (!/^[\w.+-]+\/[\w.+-]+$/.test(to))
        throw new WrongOption(
          this.diagnostic(
            'error',
            `'${given}' is not a content type`,
            `Give one such as application/json, or one of: ${[...shortNames.keys()].join(', ')}.`,
          ),
        );
      this.targets.set(bareMediaType(from), to);
    }
  }

  /** The content type that `mediaType` is handled as, if the option names it or its range. */
  targetOf(mediaType: string): string | undefined {
    const bare = bareMediaType(mediaType);
    const key = [bare, bare.replace(/\/.*/s, '/*')].find((each) => this.targets.has(each));
    if (key === undefined) return undefined;
    this.used.add(key);
    return this.targets.get(key);
  }

  /** A warning for each content type in the option that `targetOf` was never asked about. */
  unusedWarnings(): Diagnostic[] {
    return [...this.targets.keys()]
      .filter((key) => !this.used.has(key))
      .map((key) =>
        this.diagnostic(
          'warning',
          `no imported operation has the content type '${key}'`,
          'Check its spelling.',
        ),
      );
  }

  private diagnostic(severity: Diagnostic['severity'], message: string, hint: string): Diagnostic {
    return { code: 'invalid-argument', severity, path: this.request.source, message, hint };
  }
}
