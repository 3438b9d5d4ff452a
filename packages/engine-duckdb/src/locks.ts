import { cancelled } from "./errors.ts";

/** Only one process can write to a DuckDB database, so locks in its memory are enough. */
export class NamedLocks {
  readonly #tails = new Map<string, Promise<unknown>>();

  /** Resolves, to the function that releases the lock, when every earlier holder has released it. */
  acquire(name: string, signal?: AbortSignal): Promise<() => void> {
    const earlier = this.#tails.get(name) ?? Promise.resolve();
    return new Promise((grant, refuse) => {
      const giveUp = () => refuse(cancelled());
      signal?.addEventListener("abort", giveUp, { once: true });
      const tail = earlier.then(async () => {
        signal?.removeEventListener("abort", giveUp);
        if (signal?.aborted) giveUp();
        else await new Promise<void>((release) => grant(release));
        if (this.#tails.get(name) === tail) this.#tails.delete(name);
      });
      this.#tails.set(name, tail);
    });
  }

  async holding<T>(name: string, work: () => Promise<T>): Promise<T> {
    const release = await this.acquire(name);
    try {
      return await work();
    } finally {
      release();
    }
  }
}
