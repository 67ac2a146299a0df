/** Yields results in the order of the items. At most `ahead` are under way or waiting, which bounds the memory. */
export async function* inOrder<Item, Result>(
  items: readonly Item[],
  ahead: number,
  start: (item: Item) => Promise<Result>,
): AsyncGenerator<[Item, Result]> {
  const pending: Promise<Result>[] = [];
  let started = 0;
  for (const item of items) {
    while (pending.length < ahead && started < items.length) {
      const result = start(items[started++]);
      // A failure is reported when its turn comes, or not at all if an earlier one ends the run.
      result.catch(() => {});
      pending.push(result);
    }
    yield [item, await (pending.shift() as Promise<Result>)];
  }
}
