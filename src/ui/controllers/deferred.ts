/** A promise that is settled from outside. */
export class Deferred {
  isSettled = false;
  readonly promise: Promise<void>;
  #resolve!: () => void;
  #reject!: (error: Error) => void;

  constructor() {
    this.promise = new Promise((resolve, reject) => {
      this.#resolve = resolve;
      this.#reject = reject;
    });
    // Nobody need be waiting for it.
    this.promise.catch(() => {});
  }

  settle(failure?: Error): void {
    this.isSettled = true;
    if (failure) this.#reject(failure);
    else this.#resolve();
  }
}
