/** What site code can listen for, and a webhook can be sent. */
export const EVENT_NAMES = [
  'entry.saved',
  'entry.published',
  'entry.deleted',
  'member.registered',
  'member.deleted',
  'comment.posted',
  'comment.approved',
  'form.submitted',
  'subscriber.confirmed',
  'subscriber.left',
] as const;
