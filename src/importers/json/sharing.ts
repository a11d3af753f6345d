/** Identical shapes share a class, and a place keeps the class that it had in the last import. */
import {
  signatureOf,
  type Definition,
  type SchemaField,
  type ObjectDefinition,
} from '../../schema/model.js';
import { takeId } from '../../schema/names.js';

/** A class, and the places in the samples whose objects it holds. */
interface SharedClass {
  readonly definition: ObjectDefinition;
  readonly places: string[];
  /** The id that the class had in the previous import. */
  previous?: string;
}

export class Sharing {
  private readonly bySignature = new Map<string, SharedClass[]>();

  /** `previousIds` maps each place in the samples to the id that its class had in the previous import. */
  constructor(private readonly previousIds: ReadonlyMap<string, string>) {}

  /** The class for these fields. Two existing classes are never merged, since each may hold the user's code. */
  classFor(
    place: string,
    fields: readonly SchemaField[],
    make: () => ObjectDefinition,
  ): ObjectDefinition {
    const signature = signatureOf(fields.toSorted((a, b) => (a.key < b.key ? -1 : 1)));
    const same = this.bySignature.get(signature) ?? [];
    this.bySignature.set(signature, same);
    const previous = this.previousIds.get(place);
    let shared =
      same.find((each) => previous === undefined || each.previous === previous) ??
      same.find((each) => each.previous === undefined);
    if (!shared) same.push((shared = { definition: make(), places: [] }));
    shared.previous ??= previous;
    shared.places.push(place);
    return shared.definition;
  }

  /** Gives the shared classes their final ids. When one splits, the place that it is named after keeps the id. */
  settle(all: readonly Definition[]): void {
    const shared = [...this.bySignature.values()].flat();
    const own = new Set<Definition>(shared.map(({ definition }) => definition));
    const ids = new Set(all.filter((each) => !own.has(each)).map(({ id }) => id));
    const rank = ({ previous, places }: SharedClass): number =>
      previous === undefined ? 2 : places.includes(previous) ? 0 : 1;
    for (const { definition, places, previous } of shared.sort((a, b) => rank(a) - rank(b))) {
      const id = takeId(
        ids,
        previous === undefined || ids.has(previous) ? definition.id : previous,
      );
      const isPlain = places.length === 1 && places[0] === id;
      Object.assign(definition, { id, places: isPlain ? undefined : places });
    }
  }
}
