import type { PrismaBetterSqlite3 } from '@prisma/adapter-better-sqlite3';

type Factory = Pick<PrismaBetterSqlite3, 'provider' | 'adapterName' | 'connect'>;
type Adapter = Awaited<ReturnType<Factory['connect']>>;
type Transaction = Awaited<ReturnType<Adapter['startTransaction']>>;

/**
 * Prisma's adapter runs everything on one connection. A write made while another request's transaction is open
 * would join it, be acknowledged, and vanish with its rollback. Here every statement waits its turn instead.
 */
export function queuedAdapter(factory: Factory): Factory {
  return {
    provider: factory.provider,
    adapterName: factory.adapterName,
    connect: async () => queue(await factory.connect()),
  };
}

function queue(adapter: Adapter): Adapter {
  let lastTurn = Promise.resolve();

  async function takeTurn(): Promise<() => void> {
    const previous = lastTurn;
    let endTurn = (): void => undefined;
    lastTurn = new Promise((resolve) => (endTurn = resolve));
    await previous;
    return endTurn;
  }

  async function inTurn<Result>(statement: () => Promise<Result>): Promise<Result> {
    const endTurn = await takeTurn();
    return statement().finally(endTurn);
  }

  async function startTransaction(): Promise<Transaction> {
    const endTurn = await takeTurn();
    const transaction = await adapter.startTransaction().catch((error: unknown) => {
      endTurn();
      throw error;
    });
    const run = (sql: string): Promise<number> => transaction.executeRaw({ sql, args: [], argTypes: [] });
    const commit = transaction.commit.bind(transaction);
    const rollback = transaction.rollback.bind(transaction);
    transaction.commit = () => commit().finally(endTurn);
    transaction.rollback = async () => {
      // After a failed COMMIT the transaction may still be open; after Prisma's own ROLLBACK this fails harmlessly.
      await run('ROLLBACK').catch(() => undefined);
      await rollback().finally(endTurn);
    };
    try {
      // A plain BEGIN that reads first cannot wait for another process's write; it fails at once.
      await run('COMMIT');
      await run('BEGIN IMMEDIATE');
    } catch (error) {
      await transaction.rollback();
      throw error;
    }
    return transaction;
  }

  return {
    provider: adapter.provider,
    adapterName: adapter.adapterName,
    queryRaw: (query) => inTurn(() => adapter.queryRaw(query)),
    executeRaw: (query) => inTurn(() => adapter.executeRaw(query)),
    executeScript: (script) => inTurn(async () => adapter.executeScript(script)),
    dispose: () => inTurn(() => adapter.dispose()),
    startTransaction,
  };
}
