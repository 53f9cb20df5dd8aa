import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { Checklist as Steps } from '@/lib/editing/panel/checklist';
import { call } from '../api/client';
import { useOutline, useTask } from '../api/use-api';
import { useDialog } from '../ui/dialog';
import { NewEntryDialog } from './new-entry';

/** A new site's first steps. Each ticks itself. */
export function Checklist({ steps }: { steps: Steps }): ReactNode {
  const { collections, canSendMail, staff } = useOutline();
  const [dialog, open] = useDialog();
  const task = useTask();
  const blog = collections.find(({ isDated }) => isDated) ?? collections[0];
  const next = Object.entries(steps).find(([, isDone]) => !isDone)?.[0];
  const look = (step: keyof Steps): string => (step === next ? 'button-primary' : 'button');
  const rows: [step: keyof Steps, title: string, text: string, action: ReactNode][] = [
    [
      'look',
      'Give it your name and look',
      'Choose a layout, a logo, a colour and fonts, and see them at once.',
      <Link href="/design" className={look('look')}>
        Open Design
      </Link>,
    ],
    [
      'post',
      'Publish your first post',
      'It stays a draft until you say so.',
      blog && (
        <button
          type="button"
          className={look('post')}
          onClick={() => open((close) => <NewEntryDialog collection={blog} onClose={close} />)}
        >
          Write a post
        </button>
      ),
    ],
    [
      'mail',
      'Check that email arrives',
      canSendMail
        ? `Readers get their links and your newsletter by email. The test goes to ${staff.email}.`
        : 'Until the site has a mail server, nobody can subscribe. Whoever hosts it sets SMTP_URL to the address from your email service.',
      <button
        type="button"
        className={look('mail')}
        disabled={task.isBusy}
        onClick={() =>
          task.start(() => call('checklist/test-mail', {}), `Sent. Look in the inbox of ${staff.email}.`)
        }
      >
        Send a test
      </button>,
    ],
    [
      'invite',
      'Invite someone',
      'Another writer, an editor or a moderator.',
      <Link href="/staff?invite=1" className={look('invite')}>
        Invite
      </Link>,
    ],
  ];
  const done = Object.values(steps).filter(Boolean).length;
  return (
    <section aria-label="First steps" className="card">
      <div className="flex flex-wrap items-baseline gap-x-3 border-b border-rule px-5 py-4">
        <h2 className="headline text-2xl">First steps</h2>
        <p className="text-muted">
          {done} of {rows.length} done
        </p>
        <button
          type="button"
          className="link ms-auto"
          onClick={() => task.start(() => call('checklist/hide', {}))}
        >
          Hide this list
        </button>
      </div>
      <ol>
        {rows.map(([step, title, text, action], at) => (
          <li key={step} className="row flex-wrap gap-x-4 px-5 py-4">
            <span
              className={`flex size-8 shrink-0 items-center justify-center rounded-full font-semibold ${steps[step] ? 'bg-good text-paper' : 'bg-wash text-muted'}`}
            >
              {steps[step] ? <Check role="img" aria-label="Done" /> : at + 1}
            </span>
            <div className="min-w-0 grow basis-52">
              <h3 className={`text-base font-semibold ${steps[step] ? 'text-muted' : 'text-ink'}`}>
                {title}
              </h3>
              {!steps[step] && <p className="text-muted">{text}</p>}
            </div>
            {!steps[step] && <div className="max-sm:ms-12">{action}</div>}
          </li>
        ))}
      </ol>
      {dialog}
    </section>
  );
}
