import { isDeepStrictEqual } from 'node:util';
import type { Blueprint, Field } from '@/lib/content/blueprints/blueprint';
import { inferBlueprint, inferFields } from '@/lib/content/blueprints/infer-fields';
import { blueprintsIn, chooseBlueprint } from '@/lib/content/blueprints/read-blueprints';
import type { ContentIndex } from '@/lib/content/content-index';
import type { EntrySource } from '@/lib/content/entries/entry';
import { asText, type ValueMap } from '@/lib/text/values';

const inferredFields = new WeakMap<EntrySource, Field[]>();
/** By the collections of an index, which it shares with those that were patched from it. */
const inferredBlueprints = new WeakMap<object, { version: number; known: Map<string, Blueprint> }>();

/** The blueprint that a site declares for an entry or a term. `folder` is, say, `collections/blog`. */
export function declaredBlueprint(
  { blueprints }: ContentIndex,
  folder: string,
  data: ValueMap,
): Blueprint | undefined {
  return chooseBlueprint(blueprintsIn(blueprints, folder), asText(data.blueprint));
}

/** An entry's blueprint: the declared one, or else one inferred from all the files of its collection. */
export function entryBlueprint(index: ContentIndex, collection: string, data: ValueMap): Blueprint {
  const declared = declaredBlueprint(index, `collections/${collection}`, data);
  if (declared) return declared;
  const known = inferredFor(index);
  let blueprint = known.get(collection);
  if (!blueprint) {
    const filesOf = (areDrafts: boolean): Field[][] =>
      index.entries
        .filter((entry) => entry.collection === collection)
        .filter(({ publishKeys }) => (publishKeys.published === false) === areDrafts)
        .map(({ source }) => fieldsOf(source));
    const inferred = inferBlueprint(collection, filesOf(false), filesOf(true));
    // The site's fallback blueprint has the last word on the fields that it does list.
    const fallback = index.blueprints.get('default')?.fields ?? [];
    const fields = [
      ...fallback,
      ...inferred.fields.filter(({ handle }) => !fallback.some((field) => field.handle === handle)),
    ];
    known.set(collection, (blueprint = { ...inferred, fields }));
  }
  return blueprint;
}

/** What was inferred still holds after an edit that left its entry the same fields. */
function inferredFor({ collections, version, patched }: ContentIndex): Map<string, Blueprint> {
  const last = inferredBlueprints.get(collections);
  if (last?.version === version) return last.known;
  const stillHolds =
    last?.version === version - 1 &&
    patched &&
    patched.was.publishKeys.published === patched.is.publishKeys.published &&
    isDeepStrictEqual(fieldsOf(patched.was.source), fieldsOf(patched.is.source));
  const known = stillHolds ? last.known : new Map<string, Blueprint>();
  inferredBlueprints.set(collections, { version, known });
  return known;
}

function fieldsOf(source: EntrySource): Field[] {
  let fields = inferredFields.get(source);
  if (!fields) inferredFields.set(source, (fields = inferFields(source.data)));
  return fields;
}
