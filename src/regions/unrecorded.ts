/**
 * Regions of format version 1, which have no record. Until a run gives such a region one, dartgen
 * presumes from the names of its members which of them are generated. It never deletes a member on
 * that presumption: see `take-over.ts`.
 */
import type { MemberHead } from '../dart/lexical/member-heads.js';
import type { RegionRecord } from '../dart/outline/outline.js';

/** All that each generator of version 1 could write. New members do not belong in these lists. */
const namesByGenerator = [
  'new, .build, patch, toMap, toJson, serialize, patchWith, static fromMap, static fromJson, static clone, static _serializeValue',
  'new, .fromJson, toJson, copyWith, ==, hashCode, toString, .fromJsonString, toJsonString, static listFromJson, static listToJson, static codec',
  'new, ._, static fromJson, toJson, static fromDomain, toDomain',
  'toJson, static fromJson, static tryFromJson',
  'new, value, ==, hashCode, +, toString, static keys, static values, static items, static parse',
].map((names) => new Set(names.split(', ')));

/** A field that dartgen declared because an interface promises it. */
const promisedField = /^@[\w.]*override(?!.*\bget )[^=@]*[ ?>)][\w$]+;$/;

export interface NamedCode extends MemberHead {
  /** In canonical form. */
  readonly code: string;
}

/**
 * The record that a region would most likely have. One generator wrote the region, and that is taken
 * to be the one whose names match the most members.
 */
export function presumedRecord(members: readonly NamedCode[]): RegionRecord {
  const explained = namesByGenerator.map((names) =>
    members.filter(({ name, isStatic }) => names.has(isStatic ? `static ${name}` : name)),
  );
  const best = explained.reduce((most, each) => (each.length > most.length ? each : most));
  const fields = members.filter(({ code }) => promisedField.test(code));
  // The unnamed constructor is always listed, because only the parser finds it in some classes.
  const names = ['new', ...[...best, ...fields].map(({ name }) => name)];
  return new Map(names.map((name) => [name, undefined]));
}

/** Whether a top-level name is one that version 1 could give to a companion of a class. */
export function mayBeCompanion(name: string): boolean {
  return /(?:Fields|Converter|Mapper|Impl|\$)$|^_\$/.test(name);
}
