import { buffer } from 'node:stream/consumers';
import type { Command } from 'commander';
import { printable } from '@/lib/config/log';
import { UserError } from '@/lib/config/user-error';
import { createEntry } from '@/lib/editing/create-entry';
import { openEntryFile, type SaveResult } from '@/lib/editing/entry-file';
import { deleteEntry, listTrash, purgeEntry, restoreEntry } from '@/lib/editing/trash';
import { updateEntry } from '@/lib/editing/update-entry';
import { decodeText } from '@/lib/text/decode-text';
import { parseYaml } from '@/lib/text/parse-yaml';
import { messageOf } from '@/lib/text/problem';
import { own, type Value, type ValueMap } from '@/lib/text/values';
import { printList } from '../print';
import { ENTRY_ID, idOf, withSite } from '../with-site';

const VALUES = ['[values...]', 'key=text, or key:=YAML for a list, a map or a typed value'] as const;
const BODY = ['--body-stdin', 'read the body from standard input'] as const;
const CHANGED_MEANWHILE = 'The file changed while it was being saved, so nothing was done. Try again.';

export function addEditCommands(entries: Command): void {
  entries
    .command('new')
    .description('write a new entry, as a draft unless published=true')
    .argument('<collection>', 'its collection; "blog" in a plain folder')
    .argument(...VALUES)
    .option(...BODY)
    .option('--language <handle>', 'its language')
    .action(
      (
        collection: string,
        pairs: string[],
        { bodyStdin, language }: { bodyStdin?: boolean; language?: string },
        command: Command,
      ) =>
        withSite(command, async ({ site }) =>
          report(
            await createEntry(site, collection, {
              values: readPairs(pairs, {}),
              body: await readBody(bodyStdin),
              language,
            }),
          ),
        ),
    );

  entries
    .command('set')
    .description("change values in an entry's file, and no other byte of it")
    .argument(...ENTRY_ID)
    .argument(...VALUES)
    .option(...BODY)
    .option('--unset <key>', 'remove a key; repeat it for more', (key: string, earlier: string[] = []) => [
      ...earlier,
      key,
    ])
    .action(
      (
        named: string,
        pairs: string[],
        { bodyStdin, unset = [] }: { bodyStdin?: boolean; unset?: string[] },
        command: Command,
      ) =>
        withSite(command, async ({ site }) => {
          if (pairs.length + unset.length === 0 && !bodyStdin)
            throw new UserError('Say what to change, like this: title="New"');
          const body = await readBody(bodyStdin);
          const { id, version, values: old } = (await openEntryFile(site, idOf(site, named))).entry;
          const values = {
            ...Object.fromEntries(unset.map((key) => [key, undefined])),
            ...readPairs(pairs, old),
          };
          report(await updateEntry(site, id, { values, body, version }));
        }),
    );

  entries
    .command('delete')
    .description("move an entry's file into the trash")
    .argument(...ENTRY_ID)
    .action((named: string, _: object, command: Command) =>
      withSite(command, async ({ site }) => {
        const id = idOf(site, named);
        if ((await deleteEntry(site, id)).outcome === 'conflict') throw new UserError(CHANGED_MEANWHILE);
        console.log(`It is in the trash. To bring it back: looseleaf entries restore ${id}`);
      }),
    );
  entries
    .command('trash')
    .description('list the deleted entries')
    .option('--json', 'print JSON')
    .action(({ json }: { json?: boolean }, command: Command) =>
      withSite(command, async ({ site }) =>
        printList(
          await listTrash(site),
          json,
          ({ id, file, title }) => [id, file, title],
          'The trash is empty.',
        ),
      ),
    );
  entries
    .command('restore <id>')
    .description('bring an entry back from the trash, with its comments')
    .action((id: string, _: object, command: Command) =>
      withSite(command, async ({ site }) => report(await restoreEntry(site, id))),
    );
  entries
    .command('purge <id>')
    .description('erase an entry in the trash, and its comments, for good')
    .action((id: string, _: object, command: Command) =>
      withSite(command, ({ site }) => purgeEntry(site, id).then(() => console.log('It is erased.'))),
    );
}

function report(result: SaveResult): void {
  if (result.outcome === 'conflict') throw new UserError(CHANGED_MEANWHILE);
  if (result.outcome === 'refused') throw new UserError(`Nothing was saved. ${result.reasons.join(' ')}`);
  const { id, file } = result.entry;
  console.log(
    printable(result.outcome === 'saved' ? `Saved ${file}, with the id ${id}` : `${file} already says that.`),
  );
}

async function readBody(isWanted: boolean | undefined): Promise<string | undefined> {
  if (!isWanted) return undefined;
  const bytes = await buffer(process.stdin);
  return orExplained('The body', () => decodeText(bytes).text);
}

function readPairs(pairs: string[], old: ValueMap): ValueMap {
  return Object.fromEntries(
    pairs.map((pair): [string, Value] => {
      const [, key, isYaml, text = ''] = /^([^=:]+)(:?)=(.*)$/s.exec(pair) ?? [];
      if (!key)
        throw new UserError(
          `"${pair}" is not key=value. Put quotes around a value with spaces: title="Two words"`,
        );
      return [
        key,
        isYaml
          ? orExplained(key, () => parseYaml(`value: ${text}`).data.value ?? null)
          : asTyped(key, text, own(old, key.toLowerCase())),
      ];
    }),
  );
}

/** Text, unless the key held a list or a number before, or the word is true or false. */
function asTyped(key: string, text: string, old: Value | undefined): Value {
  if (Array.isArray(old) || /^(tags|categories)$/i.test(key))
    return text
      .split(',')
      .map((item) => item.trim())
      .filter(Boolean);
  if (typeof old === 'number' && String(Number(text)) === text) return Number(text);
  return /^(true|false)$/.test(text) && !/^title$/i.test(key) ? text === 'true' : text;
}

function orExplained<Result>(subject: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw new UserError(`${subject}: ${messageOf(error)}`);
  }
}
