/** Runs packages on the Dart VM as they were before a refactor and as they are after it. */
import { project } from './project.js';
import { runDart } from './toolchain.js';

type Tree = Record<string, string>;

/**
 * Each package is called `app`, and has `Object? run()` in `bin/main.dart`. Every library of it is
 * compiled. Gives 'ok' for each pair whose two results read the same.
 */
export function compareOnVm(pairs: Record<string, { before: Tree; after: Tree }>) {
  const packages = {};
  const place = (tree: Tree) => {
    const name = `p${Object.keys(packages).length}`;
    const renamed = Object.entries(tree).map(([path, text]) => [
      path,
      Buffer.from(text.replaceAll('package:app/', `package:${name}/`), 'latin1'),
    ]);
    const libraries = Object.keys(tree).filter(
      (path) => path.endsWith('.dart') && !/^part of/m.test(tree[path]),
    );
    const uri = (path) =>
      path.startsWith('lib/') ? `package:${name}/${path.slice(4)}` : `../${path}`;
    const app = project({
      ...Object.fromEntries(renamed),
      'bin/everything_.dart': `${libraries.map((path, index) => `import '${uri(path)}' as l${index};\n`).join('')}export 'main.dart' show run;`,
    });
    packages[name] = app.root;
    return new URL(`file://${app.path('bin/everything_.dart')}`).href;
  };
  const checks = project();
  const programs = Object.entries(pairs).map(([name, { before, after }], index) => {
    checks.write(
      `c${index}.dart`,
      `import 'package:checks/checks.dart';
      import '${place(before)}' as before;
      import '${place(after)}' as after;
      void main() => expect('\${after.run()}', '\${before.run()}');`,
    );
    return [name, checks.path(`c${index}.dart`)];
  });
  return runDart(Object.fromEntries(programs), packages);
}
