export type TaskTable = Record<string, (...args: never[]) => unknown>;

/** A table of functions, as seen from outside the threads that run them. */
export type Remote<Tasks extends TaskTable> = {
  readonly [Name in keyof Tasks]: (...args: Parameters<Tasks[Name]>) => Promise<Awaited<ReturnType<Tasks[Name]>>>;
};

/** Turns `tasks.name(...args)` into `call('name', args)`. */
export function remote<Tasks extends TaskTable>(
  call: (name: string, args: unknown[]) => Promise<unknown>,
): Remote<Tasks> {
  const taskNamed =
    (name: string) =>
    (...args: unknown[]) =>
      call(name, args);
  return new Proxy({}, { get: (_, name: string) => taskNamed(name) }) as Remote<Tasks>;
}
