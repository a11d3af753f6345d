/** Reads which packages belong to a pub workspace or a melos repository. */
import { join, resolve } from 'node:path';
import {
  errorAt,
  Problem,
  type Diagnostic,
  type SourceText,
} from '../../diagnostics/diagnostic.js';
import { decodeSettings } from '../files/encoding.js';
import { at, keysAt, textAt } from '../files/parsed-values.js';
import { foldersUpFrom, isWithin, relativePath } from '../files/paths.js';
import { realPath } from '../files/real-paths.js';
import { parseYaml, spansInYaml } from '../files/yaml.js';
import { mayListMembers, melosName, pubspecNames, type FolderReader } from './member-lists.js';
import { folderMatcher, isGlob, packagesMatching } from './package-globs.js';

export interface MemberPackage {
  readonly root: string;
  readonly name?: string;
  readonly dependencies: readonly string[];
  readonly devDependencies: readonly string[];
}

export interface MemberPackages {
  /** The workspace's own folder and its members at any depth, each after those that it depends on. */
  readonly packages: readonly MemberPackage[];
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Reads the members of the workspace at `root`. Faults in the lists are in the result, beside the
 * members that were found.
 */
export function readMemberPackages(root: string, files: FolderReader): MemberPackages {
  if (!mayListMembers(root, files))
    return { packages: [{ root, dependencies: [], devDependencies: [] }], diagnostics: [] };
  const reader = new MemberListReader(files);
  reader.add(root);
  return { packages: dependenciesFirst(reader.packages), diagnostics: reader.diagnostics };
}

/** The packages of the outermost workspace that `root` heads or belongs to. Empty if there is none. */
export function workspaceAround(root: string, files: FolderReader): readonly MemberPackage[] {
  for (const folder of foldersUpFrom(root).reverse()) {
    const { packages } = readMemberPackages(folder, files);
    if (packages.length > 1 && packages.some((each) => each.root === root)) return packages;
  }
  return [];
}

interface YamlFile {
  readonly source: SourceText;
  readonly value: unknown;
}

/** One item of a list such as `workspace:`. */
interface ListedPattern {
  readonly pattern: string;
  readonly report: (severity: Diagnostic['severity'], message: string, hint: string) => void;
}

class MemberListReader {
  readonly packages: MemberPackage[] = [];
  readonly diagnostics: Diagnostic[] = [];

  constructor(private readonly files: FolderReader) {}

  add(root: string): void {
    if (this.packages.some((each) => each.root === root)) return;
    const [overrides, pubspec] = pubspecNames.map((name) => this.yaml(join(root, name)));
    this.packages.push({
      root,
      name: textAt(pubspec?.value, 'name'),
      dependencies: keysAt(pubspec?.value, 'dependencies'),
      devDependencies: keysAt(pubspec?.value, 'dev_dependencies'),
    });
    const lister = at(overrides?.value, 'workspace') === undefined ? pubspec : overrides;
    for (const member of [...this.pubMembers(root, lister), ...this.melosMembers(root)])
      this.add(realPath(member));
  }

  private pubMembers(root: string, pubspec: YamlFile | undefined): string[] {
    return this.patterns(pubspec, 'workspace').flatMap(({ pattern, report }) => {
      if (!isWithin(root, resolve(root, pattern))) {
        report(
          'error',
          `${pattern} lies outside the workspace`,
          'List only folders below this file.',
        );
        return [];
      }
      const found = packagesMatching(root, pattern, this.files);
      if (found.length > 0) return found;
      if (isGlob(pattern)) report('warning', `no package matches ${pattern}`, correctTheList);
      else report('error', `there is no package at ${pattern}`, correctTheList);
      return [];
    });
  }

  /** Unlike pub, melos accepts a pattern that matches nothing, so that is never an error. */
  private melosMembers(root: string): string[] {
    const melos = this.yaml(join(root, melosName));
    const ignored = this.patterns(melos, 'ignore').map(({ pattern }) => folderMatcher(pattern));
    return this.patterns(melos, 'packages').flatMap(({ pattern, report }) => {
      const found = packagesMatching(root, pattern, this.files);
      if (found.length === 0 && !isGlob(pattern))
        report('warning', `there is no package at ${pattern}`, correctTheList);
      return found.filter((each) => !ignored.some((matches) => matches(relativePath(root, each))));
    });
  }

  private patterns(file: YamlFile | undefined, key: string): ListedPattern[] {
    const list = at(file?.value, key);
    if (!file || list === undefined || list === null) return [];
    const reporter =
      (index?: number): ListedPattern['report'] =>
      (severity, message, hint) => {
        const top = spansInYaml(file.source.text);
        const whole = top.parts.get(key) ?? top;
        const span = whole.parts.get(String(index)) ?? whole;
        this.diagnostics.push({
          ...errorAt('invalid-config', file.source, span, message, hint),
          severity,
        });
      };
    const hint = "Give each package's folder on a line of its own, as in '- packages/core'.";
    if (!Array.isArray(list)) {
      reporter()('error', `expected a list for '${key}'`, hint);
      return [];
    }
    return list.flatMap((pattern: unknown, index) => {
      const report = reporter(index);
      if (typeof pattern === 'string' && pattern !== '') return { pattern, report };
      report('error', `expected a path in '${key}'`, hint);
      return [];
    });
  }

  private yaml(path: string): YamlFile | undefined {
    try {
      const bytes = this.files.bytes(path);
      const source = bytes && decodeSettings(path, bytes);
      return source && { source, value: parseYaml(source) };
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      this.diagnostics.push(...error.diagnostics);
      return undefined;
    }
  }
}

const correctTheList =
  'A member is a folder with a pubspec.yaml. Correct the path, or take it off the list.';

/**
 * Sorts each package after its dependencies. A package and its test helpers often depend on each
 * other, and then `dependencies` wins over `dev_dependencies`.
 */
function dependenciesFirst(packages: readonly MemberPackage[]): MemberPackage[] {
  const byName = new Map(packages.map((each) => [each.name, each]));
  const sorted = (
    list: readonly MemberPackage[],
    needs: (each: MemberPackage) => readonly string[],
  ): MemberPackage[] => {
    const seen = new Set<MemberPackage>();
    const visit = (each: MemberPackage | undefined): MemberPackage[] => {
      if (!each || seen.has(each)) return [];
      seen.add(each);
      return [...needs(each).flatMap((name) => visit(byName.get(name))), each];
    };
    return list.flatMap(visit);
  };
  // The second sort moves a package only where the first has broken a cycle at a real dependency.
  const roughly = sorted(packages, (each) => [...each.dependencies, ...each.devDependencies]);
  return sorted(roughly, (each) => each.dependencies);
}
