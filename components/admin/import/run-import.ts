import { MAX_PANEL_MEGABYTES, type ImportEvent, type ImportSummary } from '@/lib/import/import-events';
import { ApiError, streamFile, type InputOf } from '../api/client';

export type Choices = Omit<InputOf<'import/run'>, 'name'>;

export interface Progress {
  label: string;
  /** Undefined while there is no telling. */
  share?: number;
}

export async function runImport(
  file: File,
  choices: Choices,
  onProgress: (progress: Progress) => void,
): Promise<ImportSummary> {
  if (file.size > MAX_PANEL_MEGABYTES * 2 ** 20)
    throw new ApiError(
      `${file.name} is larger than ${MAX_PANEL_MEGABYTES} MB. Bring it in with the command "looseleaf import".`,
    );
  onProgress({ label: 'Sending the file', share: 0 });
  const answer = await streamFile('import/run', { ...choices, name: file.name }, file, {
    onProgress: (share) => onProgress({ label: 'Sending the file', share }),
    onAnswer(text) {
      const event = lastEvent(text);
      if (!event || !('progress' in event)) return;
      const { done, total } = event.progress;
      onProgress(
        total
          ? { label: `${choices.dryRun ? 'Checking' : 'Importing'} ${done} of ${total}`, share: done / total }
          : { label: 'Reading the file' },
      );
    },
  });
  const last = lastEvent(await answer.text());
  if (last && 'report' in last) return last.report;
  throw new ApiError(
    last && 'error' in last
      ? last.error
      : 'The server stopped answering. Run the import again: it adds only what is missing.',
  );
}

/** The last line that has arrived whole. */
function lastEvent(text: string): ImportEvent | null {
  const end = text.lastIndexOf('\n');
  const line = text.slice(text.lastIndexOf('\n', end - 1) + 1, Math.max(end, 0));
  return line.startsWith('{') ? (JSON.parse(line) as ImportEvent) : null;
}
