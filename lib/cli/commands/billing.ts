import type { Command } from 'commander';
import { syncAll } from '@/lib/billing/reconcile';
import { counted } from '../print';
import { withSite } from '../with-site';

const MOST_NAMED = 10;

export function addBillingCommands(program: Command): void {
  program
    .command('billing')
    .description('paid tiers')
    .command('sync')
    .description("read every customer's subscriptions from Stripe now")
    .action((_: object, command: Command) =>
      withSite(command, async ({ site, context }) => {
        site.refuseInPreview();
        const { customers, subscriptions, missing, unclear, otherProducts } = await syncAll(context());
        console.log(
          `Read ${counted(customers, 'customer')}, with ${counted(subscriptions, 'running subscription')}.`,
        );
        const tell = (names: string[], what: string, remedy: string): void => {
          const rest = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
          if (names.length > 0)
            console.log(`${what}: ${names.slice(0, MOST_NAMED).join(', ')}${rest}. ${remedy}`);
        };
        const listIt = 'List any that is a tier under tiers.<handle>.stripe_products.';
        tell(otherProducts, 'Subscriptions to these products were ignored', listIt);
        tell(unclear, 'These imported members pay for several products', listIt);
        tell(
          missing,
          'This Stripe account has no customer for',
          'Check that STRIPE_SECRET_KEY is of the right account and mode.',
        );
      }),
    );
}
