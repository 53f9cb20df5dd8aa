import { z } from 'zod';
import type { Ability } from '@/lib/accounts/staff/roles';
import { normaliseLine } from '@/lib/accounts/validation';
import type { AdminContext } from '@/lib/editing/panel/admin-context';
import { isMap, type ValueMap } from '@/lib/text/values';
import type { PersonalVisit } from '../http/visit';

export interface Call extends AdminContext {
  visit: PersonalVisit;
  /** Says in the audit log what a change was made to. */
  about: (subject: string) => void;
}

/** One thing that the control panel can ask of the server, at `<admin path>/api/<name>`. */
export interface Operation<Schema extends z.ZodType = z.ZodType, Output = unknown> {
  /** A change takes only POST, and is logged. An upload is a change whose body is a file, with its input in the address. */
  kind: 'read' | 'change' | 'upload';
  needs: Ability;
  input: Schema;
  run(call: Call, input: z.output<Schema>): Output | Promise<Output>;
}

function operation(kind: Operation['kind']) {
  return <Shape extends z.ZodRawShape, Output>(
    needs: Ability,
    shape: Shape,
    run: (call: Call, input: z.output<z.ZodObject<Shape>>) => Output | Promise<Output>,
  ): Operation<z.ZodObject<Shape>, Output> => ({ kind, needs, input: z.object(shape), run });
}

export const read = operation('read');
export const change = operation('change');
export const upload = operation('upload');

/** The kinds of input that many operations share. */
export const id = z.string().min(1).max(500);
export const ids = z.array(id).max(500);
export const line = z.string().max(1000).transform(normaliseLine);
export const title = line.pipe(z.string().min(1, 'Give it a title.'));
export const search = line.default('');
export const page = z.number().int().min(1).default(1);
export const version = z.string().nullable();
export const values = z.custom<ValueMap>(isMap, 'Send an object.');

/** Streams text to the browser as a file to save. */
export function download(name: string, type: string, chunks: AsyncGenerator<string>): Response {
  const body = new ReadableStream({
    async pull(controller) {
      for (let next = await chunks.next(); ; next = await chunks.next()) {
        if (next.done) return controller.close();
        if (next.value) return controller.enqueue(Buffer.from(next.value));
      }
    },
  });
  return new Response(body, {
    headers: { 'Content-Type': `${type}; charset=utf-8`, 'Content-Disposition': attachment(name) },
  });
}

export function attachment(name: string): string {
  return `attachment; filename*=UTF-8''${encodeURIComponent(name).replace(/['()*]/g, '_')}`;
}
