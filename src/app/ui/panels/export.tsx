import { useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { LIMITS } from '../../../limits.ts';
import { isBlurred } from '../../../scene/resolve.ts';
import type { Scene } from '../../../scene/scene.ts';
import { between } from '../../../scene/values.ts';
import { currentLink } from '../../state/address.ts';
import { commandFor } from '../../state/command.ts';
import { exportPng } from '../../state/export.ts';
import { openPng } from '../../state/open-png.ts';
import { activePane, change, colorMap, complain, exploration, panel, paneScenes, paneSize } from '../../state/store.ts';
import { TextField } from '../controls.tsx';
import { createTask } from '../task.ts';
import { TaskButton } from '../task-button.tsx';
import { SceneChoice, SceneText } from './options.tsx';
import { PaneTabs } from './pane-tabs.tsx';

/** Long enough for any browser to have begun the download. */
const KEEP_BLOB_MS = 60_000;

function download(blob: Blob): void {
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement('a'), { href, download: 'basins.png' }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_BLOB_MS);
}

/** It goes on when the panel is closed. */
const task = createTask<void>();
task.state.subscribe(({ error }) => {
  if (error && panel.peek() !== 'Export') complain(error, 'The export failed. ');
});

function Copy({ label, text }: { label: string; text(): string }): VNode {
  const copied = useSignal(false);
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text());
      copied.value = true;
    } catch {
      complain('This browser does not let the page copy. Select the text and copy it yourself.');
    }
  }
  const forget = (): void => {
    copied.value = false;
  };
  return (
    <button type="button" onClick={copy} onBlur={forget} onPointerLeave={forget}>
      {copied.value ? 'Copied' : label}
    </button>
  );
}

export function Export(): VNode {
  const { scene, difference } = exploration.value;
  const aspect = paneSize.value[1] / paneSize.value[0];
  const heightFor = (width: number): number => Math.max(1, Math.round(width * aspect));
  const widest = Math.min(LIMITS.side, Math.floor(LIMITS.side / aspect));
  const width = Math.min(scene.size[0], widest);
  // Panes share one colour scale, which a picture of one of them must be told.
  const shadeRange = paneScenes.value.length > 1 ? (colorMap.value?.range ?? null) : scene.shadeRange;
  const scenes = paneScenes.value.map(
    (pane): Scene => ({ ...pane, size: [width, heightFor(width)], grid: scene.grid, shadeRange }),
  );
  const chosen = scenes[activePane.value];
  const command = commandFor(scenes, difference);

  function resize(text: string): void {
    const next = between(1, widest)(text);
    change({ scene: { ...scene, size: [next, heightFor(next)] } });
  }

  return (
    <>
      <PaneTabs />
      <section>
        <h3>Picture</h3>
        <TextField label="Width in pixels" value={String(width)} onCommit={resize} />
        <SceneText name="antialias" label="Antialiasing" />
        <SceneChoice name="grid" label="Samples at" names={{ centers: 'pixel centres', ends: 'both edges too' }} />
        <p class="muted">{chosen.size.join(' × ')} pixels, framed as on the screen. The file carries its scene.</p>
        {chosen.arithmetic === 'textbook' && isBlurred(chosen) && (
          <p class="refusal" role="status">
            At this width, neighbouring pixels are the same float64 number. Zoom out, lower it, or use the stable
            arithmetic.
          </p>
        )}
        <TaskButton
          task={task}
          label="Export PNG"
          work={(signal, progress) => exportPng(chosen, signal, progress).then(download)}
        />
      </section>
      <section>
        <h3>Command</h3>
        <pre>{command}</pre>
        <div class="actions">
          <Copy label="Copy command" text={() => command} />
          <Copy label="Copy link" text={currentLink} />
        </div>
      </section>
      <section>
        <h3>Reopen</h3>
        <label class="muted" for="reopen">
          Drop a PNG from this page or from <code>basins</code> anywhere, or choose one.
        </label>
        <input
          id="reopen"
          type="file"
          accept="image/png"
          onChange={(event) => openPng(event.currentTarget.files?.[0])}
        />
      </section>
    </>
  );
}
