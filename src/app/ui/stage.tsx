import { useComputed } from '@preact/signals';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { zoom } from '../state/actions.ts';
import { atPrecisionLimit } from '../state/camera.ts';
import { detail, exploration, homeView, notice, paneSize, setView } from '../state/store.ts';
import { IconButton } from './controls.tsx';
import { ZOOM_STEP } from './keys.ts';
import { Panes } from './pane.tsx';
import { mountPicture } from './picture.ts';

function Notices(): VNode {
  const limited = useComputed(() => atPrecisionLimit(exploration.value.scene.view, paneSize.value)).value;
  return (
    <div class="notices">
      {notice.value && (
        <div class="notice" role="alert">
          <p>{notice.value.split('\n')[0]}</p>
          <IconButton
            icon="close"
            label="Dismiss"
            onClick={() => {
              notice.value = null;
            }}
          />
        </div>
      )}
      {limited && (
        <div class="notice" role="status">
          <p>
            This is the limit of float64: any closer, and neighbouring pixels would be the same number. Zoom out to go
            on.
          </p>
        </div>
      )}
    </div>
  );
}

export function Stage(): VNode {
  const host = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    if (host.current) mountPicture(host.current);
  }, []);
  return (
    <main class="stage" aria-busy={detail.value === 'waiting' || detail.value === 'coarse'} data-stage={detail.value}>
      <div ref={host} class="picture" />
      <Panes />
      <div class="zoom">
        <IconButton icon="plus" label="Zoom in" onClick={() => zoom(1 / ZOOM_STEP)} />
        <IconButton icon="minus" label="Zoom out" onClick={() => zoom(ZOOM_STEP)} />
        <IconButton icon="reset" label="Reset the view" onClick={() => setView(homeView.value)} />
      </div>
      <Notices />
    </main>
  );
}
