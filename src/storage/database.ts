import { createStore, promisifyRequest, type UseStore } from 'idb-keyval';

const DATABASE = 'bot-automaton';
const RECORDS = 'records';
/** How long a browser may take to open the database before the chat goes on without it. */
const PATIENCE = 2500;

/** One connection serves every widget on the page. */
let connection: UseStore | undefined;

function inTime<T>(work: (arrived: () => boolean) => Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    let isLate = false;
    const timer = setTimeout(() => {
      isLate = true;
      reject(new DOMException('the browser did not open it in time', 'TimeoutError'));
    }, PATIENCE);
    const arrived = () => (clearTimeout(timer), !isLate);
    (async () => work(arrived))().then(resolve, reject).finally(arrived);
  });
}

/** In a sandboxed frame, Chromium answers `databases()` with a second rejection, which nobody can catch. */
const isSandboxed = () => globalThis.origin === 'null' && location.protocol !== 'file:';

/** Even a read would create the database, so ask first. A browser that cannot tell is taken to have it. */
export const databaseExists = (): Promise<boolean> =>
  inTime(async () => isSandboxed() || ((await indexedDB.databases?.())?.some(({ name }) => name === DATABASE) ?? true));

/** Runs one transaction, and settles once it is complete. A dropped connection is replaced, once. */
export async function transact<T>(mode: IDBTransactionMode, work: (records: IDBObjectStore) => Promise<T>): Promise<T> {
  const run = () =>
    inTime((arrived) =>
      (connection ??= createStore(DATABASE, RECORDS))(mode, async (records) => {
        // By now the chat has gone on in memory, and must not overwrite what it could not read.
        if (!arrived()) throw new Error('too late');
        const { transaction } = records;
        transaction.db.onversionchange = () => transaction.db.close();
        const complete = promisifyRequest(transaction);
        const result = work(records).catch((error) => {
          transaction.abort();
          throw error;
        });
        return (await Promise.all([result, complete]))[0];
      }),
    );
  try {
    return await run();
  } catch (error) {
    connection = undefined;
    if (!/^(InvalidState|Unknown|Abort)Error$/.test((error as Error | null)?.name ?? 'AbortError')) throw error;
    return run();
  }
}

/** Every key that starts with `prefix`. An array sorts after any string or number. */
export const under = (...prefix: IDBValidKey[]): IDBKeyRange => IDBKeyRange.bound(prefix, [...prefix, []]);
