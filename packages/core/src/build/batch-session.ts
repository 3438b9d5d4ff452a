import type { Row } from "../engine/contract.ts";

/**
 * Lets a model's code use the session that its rows are being loaded on. A session takes one call at a time, so a
 * query ends the load in progress, and another load takes the rows that follow.
 */
export class BatchSession {
  #last: Promise<unknown> = Promise.resolve();
  #endLoad: (() => void) | undefined;

  use<T>(work: () => Promise<T>): Promise<T> {
    this.#endLoad?.();
    return this.#inTurn(work);
  }

  async load(
    batches: AsyncIterable<readonly Row[]>,
    loadPart: (part: AsyncIterable<readonly Row[]>) => Promise<number>,
  ): Promise<number> {
    const iterator = batches[Symbol.asyncIterator]();
    let pending = iterator.next();
    const nextOrQuery = () =>
      new Promise<IteratorResult<readonly Row[]> | undefined>((resolve, reject) => {
        this.#endLoad = () => resolve(undefined);
        pending = iterator.next();
        pending.then(resolve, reject);
      });
    async function* part(first: readonly Row[]) {
      yield first;
      for (let next = await nextOrQuery(); next && !next.done; next = await nextOrQuery()) yield next.value;
    }
    let count = 0;
    try {
      for (let next = await pending; !next.done; next = await pending) {
        const rows = part(next.value);
        count += await this.#inTurn(() => loadPart(rows));
      }
    } catch (error) {
      // It may be busy, and the failure must not wait for it.
      iterator.return?.().catch(() => undefined);
      throw error;
    }
    return count;
  }

  #inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.#last.then(work);
    this.#last = result.catch(() => undefined);
    return result;
  }
}
