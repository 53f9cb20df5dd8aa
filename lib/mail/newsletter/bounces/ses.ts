import * as z from 'zod';
import { messageOf } from '@/lib/text/problem';
import { hasLogin, isWithin, MALFORMED, parseAs, WRONG_LOGIN } from './provider';
import type { Provider, Reading, Report } from './provider';
import { envelopeSchema, Sns, type Envelope, type Fetch } from './sns';

/** A message keeps its time when it is tried again. This is well within the time for which its id is remembered. */
const FRESH_MINUTES = 7 * 24 * 60;

const recipients = z.array(z.object({ emailAddress: z.string(), diagnosticCode: z.string().nullish() }));

const eventSchema = z.object({
  notificationType: z.string().optional(),
  eventType: z.string().optional(),
  bounce: z.object({ bounceType: z.string(), bouncedRecipients: recipients }).optional(),
  complaint: z
    .object({ complaintFeedbackType: z.string().nullish(), complainedRecipients: recipients })
    .optional(),
});

export function amazonSes(request: Fetch): Provider {
  const sns = new Sns(request);
  return {
    variable: 'SES_TOPIC_ARN',
    key: 'sesTopic',
    async read(webhook, topics, { sesLogin }) {
      if (sesLogin && !hasLogin(webhook, sesLogin)) return WRONG_LOGIN;
      const envelope = parseAs(envelopeSchema, webhook.body);
      // Anybody's topic signs validly.
      if (!envelope || !topics.split(/[\s,]+/).some((topic) => topic && topic === envelope.TopicArn))
        return unproven(
          'This is no message of the topic in SES_TOPIC_ARN. Check it, and turn off raw delivery.',
        );
      if (!isWithin(FRESH_MINUTES, Date.parse(envelope.Timestamp)))
        return unproven("The message is too old. Check this server's clock.");
      try {
        if (!sesLogin && !(await sns.hasSigned(envelope))) return unproven('The signature is not from SNS.');
        if (envelope.Type === 'SubscriptionConfirmation' && !(await sns.confirm(envelope))) return MALFORMED;
      } catch (error) {
        return {
          outcome: 'unreachable',
          message: `SNS could not be asked (${messageOf(error)}). Send it again.`,
        };
      }
      return { outcome: 'read', id: envelope.MessageId, reports: reportsIn(envelope) };
    },
  };
}

function unproven(message: string): Reading {
  return { outcome: 'unproven', message };
}

/** SES also sends plain text, when a topic is first chosen. */
function reportsIn({ Type, Message }: Envelope): Report[] {
  const event = Type === 'Notification' ? parseAs(eventSchema, Message) : null;
  const { bounce, complaint, notificationType, eventType: type = notificationType } = event ?? {};
  const named = (kind: Report['kind'], list: z.output<typeof recipients>): Report[] =>
    list.map(({ emailAddress, diagnosticCode }) => ({ kind, email: emailAddress, reason: diagnosticCode }));
  if (type === 'Bounce' && bounce?.bounceType === 'Permanent')
    return named('bounced', bounce.bouncedRecipients);
  return type === 'Complaint' && complaint && complaint.complaintFeedbackType !== 'not-spam'
    ? named('complained', complaint.complainedRecipients)
    : [];
}
