/** Passes items one at a time. The giver goes on only when the taker comes back for the next. */
export class Handover<Item> {
  #arrival = deferred<Item | undefined>();
  #release: Deferred<void> | undefined;
  #isTaken = false;
  #refusal: Error | undefined;
  #end: Promise<undefined> | undefined;

  give(item: Item): Promise<void> {
    if (this.#refusal) return Promise.reject(this.#refusal);
    this.#release = deferred();
    this.#arrival.resolve(item);
    return this.#release.promise;
  }

  /** When the giver's work ends, so do the items. If it fails, so does `take`. */
  endWith(work: Promise<unknown>): void {
    const end = work.then(() => undefined);
    const arrive = () => {
      this.#end = end;
      this.#arrival.resolve(undefined);
    };
    end.then(arrive, arrive);
  }

  /** Undefined at the end. */
  async take(): Promise<Item | undefined> {
    if (this.#end) return this.#end;
    if (this.#isTaken) {
      this.#arrival = deferred();
      this.#release?.resolve();
    }
    this.#isTaken = true;
    return (await this.#arrival.promise) ?? this.#end;
  }

  /** The giver fails with this, now or when it next gives. */
  refuse(error: Error): void {
    this.#refusal = error;
    this.#release?.reject(error);
  }
}

interface Deferred<T> {
  readonly promise: Promise<T>;
  resolve(value: T): void;
  reject(error: Error): void;
}

function deferred<T>(): Deferred<T> {
  let settlers!: Omit<Deferred<T>, "promise">;
  const promise = new Promise<T>((resolve, reject) => {
    settlers = { resolve, reject };
  });
  return { promise, ...settlers };
}
