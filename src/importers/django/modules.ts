/** Follows a Python name to what it stands for, through imports too, without running anything. */
import { dirname, join } from 'node:path';
import { foldersUpFrom } from '../../project/files/paths.js';
import type { Json } from '../../schema/model.js';
import { readSource, type ReadContext } from '../reader.js';
import { readModule, type PythonExpression, type Namespace, type PythonClass } from './python.js';

export type Meaning =
  | { readonly kind: 'class'; readonly found: PythonClass; readonly rest: readonly string[] }
  | { readonly kind: 'value'; readonly expression: PythonExpression; readonly scope: Namespace }
  /** A name that is declared outside the sources. */
  | { readonly kind: 'foreign'; readonly path: readonly string[] };

/** The fields of the bases that Django has for a user model. */
const authModels = `
class AbstractBaseUser(Model):
    password = CharField()
    last_login = DateTimeField(null=True)
    class Meta: abstract = True
class PermissionsMixin(Model):
    is_superuser = BooleanField(default=False)
    groups = ManyToManyField('auth.Group')
    user_permissions = ManyToManyField('auth.Permission')
    class Meta: abstract = True
class AbstractUser(AbstractBaseUser, PermissionsMixin):
    username = CharField()
    first_name = CharField()
    last_name = CharField()
    email = EmailField()
    is_staff = BooleanField(default=False)
    is_active = BooleanField(default=True)
    date_joined = DateTimeField()
    class Meta: abstract = True
`;

/** The most steps that a name is followed. It ends a cycle, and no real chain is that long. */
const longestChain = 40;

export class Modules {
  private readonly known = new Map<string, Namespace | undefined>();
  readonly auth = readModule({ path: '', text: authModels });

  constructor(private readonly context: ReadContext) {}

  at(path: string): Namespace {
    const module = this.known.get(path) ?? readModule(readSource(this.context, path));
    this.known.set(path, module);
    return module;
  }

  meaningOf(expression: PythonExpression, scope: Namespace, steps = 0): Meaning {
    if (expression.kind !== 'name') return { kind: 'value', expression, scope };
    for (let around: Namespace | undefined = scope; around; around = around.outer) {
      const found = this.within(around, expression.path, steps, expression);
      if (found) return found;
    }
    return { kind: 'foreign', path: expression.path };
  }

  /**
   * What a dotted `path` means in one scope. `use` is the expression that has it. An assignment does not
   * count for a use inside it, as in `Status = Status`.
   */
  private within(
    scope: Namespace,
    path: readonly string[],
    steps: number,
    use?: PythonExpression,
  ): Meaning | undefined {
    const [name = '', ...rest] = path;
    if (steps > longestChain) return undefined;
    const found = scope.classes.get(name);
    if (found)
      return (
        (rest.length > 0 ? this.within(found, rest, steps + 1) : undefined) ?? {
          kind: 'class',
          found,
          rest,
        }
      );
    const value = scope.assignments.get(name);
    if (value && !(use && value.start <= use.start && use.end <= value.end)) {
      const whole = value.kind === 'name' ? { ...value, path: [...value.path, ...rest] } : value;
      const isMember = 'name' in scope && (rest.length === 0 || rest[0] === 'value');
      return value.kind === 'name' || rest.length === 0 || isMember
        ? this.meaningOf(whole, scope, steps + 1)
        : { kind: 'foreign', path };
    }
    const imported = scope.imports.get(name);
    if (imported) return this.imported(scope, [...imported, ...rest], steps + 1);
    return scope.wildcardImports
      .map((module) => this.imported(scope, [...module, ...path], steps + longestChain / 8))
      .find(({ kind }) => kind !== 'foreign');
  }

  /** What a dotted `path` means when the module of `source` imports it. */
  private imported({ source }: Namespace, path: readonly string[], steps: number): Meaning {
    const names = path.filter((name) => name !== '');
    const auth =
      path.slice(0, 3).join('.') === 'django.contrib.auth' &&
      this.within(this.auth, names.slice(-1), steps);
    if (auth || path[0] === 'django') return auth || { kind: 'foreign', path };
    const above = foldersUpFrom(dirname(source.path));
    const dots = path.length - names.length;
    // Any folder around the file may be on Python's path.
    for (const root of dots > 0 ? above.slice(dots - 1, dots) : above.slice(0, 6)) {
      for (let count = names.length - 1; count >= (dots > 0 ? 0 : 1); count--) {
        const stem = join(root, ...names.slice(0, count));
        const file = [`${stem}.py`, join(stem, '__init__.py')].find((each) =>
          this.context.view.bytes(each),
        );
        const found = file && this.within(this.at(file), names.slice(count), steps);
        if (found) return found;
      }
    }
    return { kind: 'foreign', path };
  }

  /** The value of a constant expression. `_('text')` is its text, and a choice with a label its value. */
  valueOf(written: PythonExpression | undefined, from: Namespace, depth = 0): Json | undefined {
    const meaning = written && depth < longestChain ? this.meaningOf(written, from) : undefined;
    if (meaning?.kind === 'foreign')
      return new Map<string, Json>([
        ['list', []],
        ['dict', {}],
      ]).get(meaning.path.join());
    if (meaning?.kind !== 'value') return undefined;
    const { expression, scope } = meaning;
    const inner = (each: PythonExpression | undefined): Json | undefined =>
      this.valueOf(each, scope, depth + 1);
    if (expression.kind === 'literal') return expression.value;
    if (expression.kind === 'call') {
      const name = expression.callee.kind === 'name' ? expression.callee.path.at(-1) : '';
      return /^(?:_|u?gettext(?:_lazy|_noop)?|Decimal)$/.test(name ?? '')
        ? inner(expression.values[0])
        : undefined;
    }
    if (expression.kind !== 'sequence') return undefined;
    if (written?.kind === 'name' && this.isChoices(scope)) return inner(expression.items[0]);
    const items = expression.items.map(inner);
    return items.every((item) => item !== undefined) ? items : undefined;
  }

  /** The last names of the bases that are not in the sources, through those that are. */
  foreignBases(found: PythonClass, depth = 0): string[] {
    return found.bases.flatMap((base) => {
      const meaning = this.meaningOf(base, found.outer);
      if (meaning.kind === 'foreign') return meaning.path.slice(-1);
      const isNew = meaning.kind === 'class' && meaning.found !== found && depth < longestChain / 4;
      return isNew ? this.foreignBases(meaning.found, depth + 1) : [];
    });
  }

  isChoices(scope: Namespace): scope is PythonClass {
    return (
      'bases' in scope &&
      this.foreignBases(scope as PythonClass).some((name) => name.endsWith('Choices'))
    );
  }
}
