import type { SiteForm } from '@/lib/content/forms';
import type { Database, Transaction } from '@/lib/db/database';
import { containing, pageOf, type Paged } from '@/lib/db/paging';
import type { SiteView } from '@/lib/site/site-view';
import { csvHeader, csvLines } from '@/lib/text/csv';
import { own, type ValueMap } from '@/lib/text/values';
import { describeAnswer, type Upload } from './read-answers';

const DAY = 86_400_000;

export interface SubmissionView {
  id: string;
  createdAt: Date;
  answers: { label: string; text: string }[];
  files: { id: string; name: string }[];
}

export async function storeSubmission(
  transaction: Transaction,
  {
    form,
    values,
    files = [],
    ...own
  }: { form: string; values: ValueMap; files?: Upload[]; id?: string; createdAt?: Date },
): Promise<string> {
  const searchText = Object.values(values)
    .map((value) => describeAnswer(undefined, value))
    .join('\n')
    .toLowerCase()
    .replaceAll('\0', '');
  const { id } = await transaction.submission.create({
    data: { ...own, form, searchText, values: JSON.stringify(values) },
    select: { id: true },
  });
  for (const file of files)
    await transaction.submissionFile.create({ data: { ...file, submissionId: id }, select: { id: true } });
  return id;
}

/** Newest first. Every word of the search must be in some answer. */
export function listSubmissions(
  database: Database,
  form: SiteForm,
  search: string,
  page: number,
): Promise<Paged<SubmissionView>> {
  const words = search.toLowerCase().split(' ').filter(Boolean).slice(0, 10);
  const where = { form: form.handle, AND: words.map((word) => ({ searchText: containing(database, word) })) };
  return pageOf(page, database.submission.count({ where }), async (range) => {
    const select = { id: true, createdAt: true, values: true, files: { select: { id: true, name: true } } };
    const rows = await database.submission.findMany({
      where,
      orderBy: { createdAt: 'desc' },
      select,
      ...range,
    });
    return rows.map(({ values, ...row }) => {
      const answers = Object.entries(JSON.parse(values) as ValueMap).map(([handle, value]) => {
        const field = form.fields.find((candidate) => candidate.handle === handle);
        return { label: field?.display ?? handle, text: describeAnswer(field, value) };
      });
      return { ...row, answers: answers.filter(({ text }) => text) };
    });
  });
}

/** Oldest first, a few at a time. */
async function* everySubmission(
  database: Database,
  form: string,
): AsyncGenerator<{ id: string; date: string; values: ValueMap }[]> {
  for (let last: { id: string; createdAt: Date } | undefined; ;) {
    const after = last
      ? { createdAt: { gte: last.createdAt }, NOT: { createdAt: last.createdAt, id: { lte: last.id } } }
      : {};
    const rows: { id: string; createdAt: Date; values: string }[] = await database.submission.findMany({
      where: { form, ...after },
      orderBy: [{ createdAt: 'asc' }, { id: 'asc' }],
      take: 500,
      select: { id: true, createdAt: true, values: true },
    });
    if (!(last = rows.at(-1))) return;
    yield rows.map(({ id, createdAt, values }) => ({
      id,
      date: createdAt.toISOString(),
      values: JSON.parse(values),
    }));
  }
}

/** With a column too for each field that the form no longer has. */
export async function* submissionsAsCsv(database: Database, form: SiteForm): AsyncGenerator<string> {
  const used = new Set<string>();
  for await (const rows of everySubmission(database, form.handle))
    for (const { values } of rows) for (const handle of Object.keys(values)) used.add(handle);
  const handles = [
    ...new Set([...form.fields.map(({ handle }) => handle).filter((handle) => used.has(handle)), ...used]),
  ];
  yield csvHeader(['submitted_at', ...handles]);
  for await (const rows of everySubmission(database, form.handle))
    yield csvLines(
      rows.map(({ date, values }) => [
        date,
        ...handles.map((handle) => describeAnswer(undefined, own(values, handle))),
      ]),
    );
}

export async function* submissionsAsJson(database: Database, form: SiteForm): AsyncGenerator<string> {
  let separator = '\n';
  yield '[';
  for await (const rows of everySubmission(database, form.handle)) {
    yield separator + rows.map((row) => JSON.stringify(row)).join(',\n');
    separator = ',\n';
  }
  yield '\n]\n';
}

/** A form that is missing or broken just now keeps its submissions, since it may have asked for longer. */
export async function deleteOldSubmissions(database: Database, { index, settings }: SiteView): Promise<void> {
  for (const { handle, retentionDays } of index.forms.values()) {
    const days = retentionDays ?? settings.forms.retention_days;
    if (days > 0)
      await database.submission.deleteMany({
        where: { form: handle, createdAt: { lt: new Date(Math.max(Date.now() - days * DAY, 0)) } },
      });
  }
}
