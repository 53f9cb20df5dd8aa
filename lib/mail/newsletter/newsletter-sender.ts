import { ANONYMOUS, asMember } from '@/lib/site/access/viewer';
import { toProfile } from '@/lib/accounts/members/member-profile';
import { contextFor, type Deployment } from '@/lib/accounts/site-context';
import { openMailer, type Mailer, type Message } from '../mailer';
import type { Site } from '@/lib/site/site';
import { sha256 } from '@/lib/text/hash';
import { messageOf } from '@/lib/text/problem';
import { addressEdition, composeEdition, editionFor, type Edition } from './compose-edition';
import { claimWave, settleWave, type Claimed, type Settled } from './deliveries';
import { cancelMailing } from './mailings';

/** After this long the rest of the outbox gets a turn, so that no log-in link waits for a newsletter. */
const STRETCH_MS = 2000;

/** Sends whatever mailings are under way. Any number may run at once, in any process. */
export class NewsletterSender {
  private mailer: Promise<Mailer> | null = null;
  private editions: { key: string; composed: Map<string, Promise<Edition>> } = {
    key: '',
    composed: new Map(),
  };

  constructor(
    private readonly site: Site,
    private readonly deployment: Deployment,
  ) {}

  /** Says when there is more to send. */
  async sendSome(shouldStop: () => boolean): Promise<number> {
    const { site } = this;
    for (const end = Date.now() + STRETCH_MS; Date.now() < end && !shouldStop();) {
      const wave = await claimWave(site.database, site.index.settings.newsletter);
      if ('dueAt' in wave) {
        if (wave.dueAt > Date.now() + 5000) this.close();
        return wave.dueAt;
      }
      const { sender } = contextFor(
        site,
        this.deployment,
        site.lastView(ANONYMOUS) ?? (await site.view(ANONYMOUS)),
      );
      await settleWave(site.database, sender, wave.entryId, await this.sendWave(wave.entryId, wave.claimed));
    }
    return Date.now();
  }

  close(): void {
    void this.mailer?.then((mailer) => mailer.close());
    this.mailer = null;
    this.editions = { key: '', composed: new Map() };
  }

  private async sendWave(entryId: string, claimed: Claimed[]): Promise<Settled[]> {
    let messages: (Message | string)[];
    try {
      messages = await this.prepare(entryId, claimed);
    } catch (error) {
      // One that could not be composed must not be kept for the next try.
      this.editions.composed.clear();
      return claimed.map((delivery) => ({
        ...delivery,
        fate: { outcome: 'later', reason: messageOf(error) },
      }));
    }
    const mailer = await (this.mailer ??= openMailer(
      this.site.environment,
      this.site.index.settings.newsletter.connections,
    ));
    return Promise.all(
      claimed.map(async (delivery, rank): Promise<Settled> => {
        const message = messages[rank] ?? '';
        return {
          ...delivery,
          fate:
            typeof message === 'string'
              ? { outcome: 'skipped', reason: message }
              : await mailer.send(message),
        };
      }),
    );
  }

  /** A message for each, or why they get none. Subscription and access are as they are at this moment. */
  private async prepare(entryId: string, claimed: Claimed[]): Promise<(Message | string)[]> {
    const { database } = this.site;
    const view = await this.site.view(ANONYMOUS);
    const guest = await view.admit(entryId);
    if (guest.access === 'absent') {
      await cancelMailing(database, entryId);
      throw new Error('The entry is no longer live.');
    }
    const email = { in: claimed.map((delivery) => delivery.email) };
    const subscribers = await database.subscriber.findMany({
      where: { email, status: 'subscribed' },
      select: { email: true, token: true },
    });
    const members =
      guest.access === 'open' ? [] : await database.member.findMany({ where: { email, suspendedAt: null } });
    const { sender } = contextFor(this.site, this.deployment, view);
    const key = `${entryId} ${view.index.version}`;
    if (this.editions.key !== key) this.editions = { key, composed: new Map() };
    const { composed } = this.editions;

    return Promise.all(
      claimed.map(async ({ email: to }) => {
        const token = subscribers.find((subscriber) => subscriber.email === to)?.token;
        if (!token) return 'They had left by then.';
        const member = members.find((candidate) => candidate.email === to);
        const kind = await editionFor(member ? view.as(asMember(toProfile(member))) : view, entryId);
        if (!kind) return 'They may not know of this entry.';
        const edition = composed.get(kind) ?? this.compose(view, sender, entryId, kind);
        composed.set(kind, edition);
        const id = sha256(entryId, to).slice(0, 32);
        return { ...addressEdition(await edition, sender, token), to, id, fileName: `newsletter-${id}` };
      }),
    );
  }

  private async compose(...what: Parameters<typeof composeEdition>): Promise<Edition> {
    const [[view, sender, entryId], edition] = [what, await composeEdition(...what)];
    if (!view.settings.analytics.enabled) return edition;
    const { withCountedLinks } = await import('@/lib/analytics/mail-links');
    return { ...edition, html: await withCountedLinks(this.site.database, sender, entryId, edition.html) };
  }
}
