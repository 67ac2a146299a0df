/** Keeps the values that were asked for last. */
export class Cache<T> {
  readonly #values = new Map<string, T>();

  constructor(private readonly capacity: number) {}

  /** The value for this key, made now unless one is kept that is still `usable`. */
  get(key: string, create: () => T, usable: (value: T) => boolean = () => true): T {
    const kept = this.#values.get(key);
    const value = kept !== undefined && usable(kept) ? kept : create();
    this.#values.delete(key);
    this.#values.set(key, value);
    for (const oldest of this.#values.keys()) if (this.#values.size > this.capacity) this.#values.delete(oldest);
    return value;
  }
}
