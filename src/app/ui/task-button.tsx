import type { VNode } from 'preact';
import type { Task } from './task.ts';

/** A button that gives way to a progress bar and Cancel while its work runs. */
export function TaskButton<T>({
  task,
  label,
  work,
}: {
  task: Task<T>;
  label: string;
  work: Parameters<Task<T>['start']>[0];
}): VNode {
  const { progress, error } = task.state.value;
  const running = progress !== undefined;
  return (
    <>
      <div class="actions">
        <button
          type="button"
          class={running ? undefined : 'primary'}
          onClick={() => (running ? task.cancel() : task.start(work))}
        >
          {running ? 'Cancel' : label}
        </button>
        {running && <progress value={progress} aria-label={label} />}
      </div>
      {error && (
        <p class="refusal" role="alert">
          {error}
        </p>
      )}
    </>
  );
}
