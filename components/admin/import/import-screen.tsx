import { Download, FileUp } from 'lucide-react';
import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { ImportSummary } from '@/lib/import/import-events';
import { useTask } from '../api/use-api';
import { DropZone } from '../media/uploads';
import { Notice } from '../ui/notice';
import { Screen } from '../ui/screen';
import { ImportChoices } from './import-choices';
import { ImportReport, reportAddress } from './import-report';
import { runImport, type Choices, type Progress } from './run-import';

type Outcome = { isTrial: boolean; report: ImportSummary } | { error: string };

const SOURCES = [
  ['WordPress', 'The XML from Tools, Export'],
  ['Ghost', 'The JSON of its content, then the CSV of its members'],
  ['Substack', 'The whole zip, with its list'],
  ['Mailchimp', 'The zip, or any of its CSV files'],
];

/** The button that imports comes only with the dry run of this very file and these very choices. */
export function ImportScreen(): ReactNode {
  const [input, result] = [useRef<HTMLInputElement>(null), useRef<HTMLElement>(null)];
  const [file, setFile] = useState<File>();
  const [choices, setChoices] = useState<Choices>({});
  const [progress, setProgress] = useState<Progress>({ label: '' });
  const [outcome, setOutcome] = useState<Outcome | null>(null);
  const task = useTask(({ message }) => setOutcome({ error: message }));
  useEffect(() => result.current?.focus(), [result, outcome]);

  const run = (chosen: File | undefined, isTrial: boolean): void => {
    if (!chosen || task.isBusy) return;
    setFile(chosen);
    setOutcome(null);
    task.start(async () =>
      setOutcome({ isTrial, report: await runImport(chosen, { ...choices, dryRun: isTrial }, setProgress) }),
    );
  };
  return (
    <Screen
      title="Import"
      intro="Bring in posts, pages, comments and readers from another tool. You see a dry run first. No email is sent, and a second run adds nothing twice."
    >
      <DropZone onFiles={([dropped]) => run(dropped, true)}>
        <fieldset disabled={task.isBusy} className="card min-w-0 space-y-5 p-5">
          <div className="flex flex-wrap items-center gap-3">
            <button
              type="button"
              className={file ? 'button' : 'button-primary'}
              onClick={() => input.current?.click()}
            >
              <FileUp /> {file ? 'Choose another file' : 'Choose a file'}
            </button>
            <span className={`min-w-0 wrap-anywhere ${file ? 'font-medium text-ink' : 'text-muted'}`}>
              {file?.name ?? 'or drop one here'}
            </span>
            <input
              ref={input}
              hidden
              type="file"
              onChange={({ target }) => {
                run(target.files?.[0], true);
                target.value = '';
              }}
            />
          </div>
          {!file && (
            <dl className="grid gap-x-6 gap-y-3 sm:grid-cols-2 lg:grid-cols-4">
              {SOURCES.map(([name, what]) => (
                <div key={name}>
                  <dt className="font-semibold text-ink">{name}</dt>
                  <dd className="text-muted">{what}</dd>
                </div>
              ))}
            </dl>
          )}
          <hr className="border-rule" />
          <ImportChoices
            choices={choices}
            onChange={(changed) => {
              setChoices(changed);
              setOutcome(null);
            }}
          />
          {file && !task.isBusy && (!outcome || 'error' in outcome) && (
            <button type="button" className="button-primary" onClick={() => run(file, true)}>
              Do a dry run
            </button>
          )}
        </fieldset>
      </DropZone>

      {task.isBusy && !outcome && (
        <label className="card block space-y-2 p-5">
          <span className="block font-medium text-ink tabular-nums">{progress.label}</span>
          <progress
            value={progress.share}
            className="block h-2 w-full appearance-none overflow-hidden rounded-full bg-wash [&::-moz-progress-bar]:bg-accent [&::-webkit-progress-bar]:bg-wash [&::-webkit-progress-value]:bg-accent"
          />
        </label>
      )}
      {outcome && 'error' in outcome && <Notice tone="bad">{outcome.error}</Notice>}
      {outcome && 'report' in outcome && (
        <section
          ref={result}
          tabIndex={-1}
          aria-labelledby="import-report"
          className="space-y-4 outline-none"
        >
          <div className="flex flex-wrap items-center justify-between gap-3">
            <div>
              <h2 id="import-report" className="headline text-2xl">
                {outcome.isTrial ? 'Dry run' : 'Imported'}
              </h2>
              <p className="text-muted">
                {outcome.isTrial
                  ? 'Nothing has been changed. This is what an import would do.'
                  : 'No email was sent.'}
              </p>
            </div>
            <div className="flex gap-2">
              <a className="button" download="import-report.txt" href={reportAddress(outcome.report)}>
                <Download /> Save the report
              </a>
              {outcome.isTrial && outcome.report.counts.length > 0 && (
                <button
                  type="button"
                  className="button-primary"
                  disabled={task.isBusy}
                  onClick={() => run(file, false)}
                >
                  Import
                </button>
              )}
            </div>
          </div>
          <ImportReport {...outcome.report} />
        </section>
      )}
    </Screen>
  );
}
