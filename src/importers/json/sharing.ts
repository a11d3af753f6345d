/** Identical shapes share a class, and a place keeps the class that it had in the last import. */
import {
  signatureOf,
  type Definition,
  type Field,
  type ObjectDefinition,
} from '../../schema/model.js';
import { takeId } from '../../schema/names.js';

interface Shared {
  readonly definition: ObjectDefinition;
  readonly places: string[];
  /** The id that it had. */
  earlier?: string;
}

export class Sharing {
  private readonly bySignature = new Map<string, Shared[]>();

  /** `earlierIds` leads from a place to the id of its class. */
  constructor(private readonly earlierIds: ReadonlyMap<string, string>) {}

  /** Two classes stay two when their shapes become the same, because each may hold the user's code. */
  classFor(
    place: string,
    fields: readonly Field[],
    make: () => ObjectDefinition,
  ): ObjectDefinition {
    const signature = signatureOf(fields.toSorted((a, b) => (a.key < b.key ? -1 : 1)));
    const same = this.bySignature.get(signature) ?? [];
    this.bySignature.set(signature, same);
    const earlier = this.earlierIds.get(place);
    let shared =
      same.find((each) => earlier === undefined || each.earlier === earlier) ??
      same.find((each) => each.earlier === undefined);
    if (!shared) same.push((shared = { definition: make(), places: [] }));
    shared.earlier ??= earlier;
    shared.places.push(place);
    return shared.definition;
  }

  /** Gives the shared ones among `all` their final ids. Where a class parts, its own place keeps it. */
  settle(all: readonly Definition[]): void {
    const shared = [...this.bySignature.values()].flat();
    const own = new Set<Definition>(shared.map(({ definition }) => definition));
    const ids = new Set(all.filter((each) => !own.has(each)).map(({ id }) => id));
    const rank = ({ earlier, places }: Shared): number =>
      earlier === undefined ? 2 : places.includes(earlier) ? 0 : 1;
    for (const { definition, places, earlier } of shared.sort((a, b) => rank(a) - rank(b))) {
      const id = takeId(ids, earlier === undefined || ids.has(earlier) ? definition.id : earlier);
      const isPlain = places.length === 1 && places[0] === id;
      Object.assign(definition, { id, places: isPlain ? undefined : places });
    }
  }
}
