import { signal } from '@preact/signals';
import type { PixelPoint } from '../../picture/orbit-path.ts';
import type { ExactPoint } from '../../scene/exact-constant.ts';
import type { ViewOptions } from '../../scene/exact-view.ts';
import { pin, zoom } from '../state/actions.ts';
import { boxed, framed, panned, pointAt, zoomed } from '../state/camera.ts';
import { planePoint, pointer } from '../state/cursor.ts';
import { exploration, paneSize, setView, stageSize } from '../state/store.ts';

/** The corners of the box that is being dragged out with Shift. */
export const zoomBox = signal<readonly [ExactPoint, ExactPoint] | null>(null);

/** A press that moves fewer CSS pixels than this is a click. */
const CLICK_SLOP = 4;
/** Wheel pixels that double the view. A touchpad's pinch sends far smaller ones. */
const [WHEEL_OCTAVE, PINCH_OCTAVE] = [300, 80];
const LINE_PIXELS = 32;

/** In the pane's device pixels. */
export function pixelOf(pane: Element, { clientX, clientY }: MouseEvent): PixelPoint {
  const { left, top } = pane.getBoundingClientRect();
  return { x: (clientX - left) * stageSize.value.ratio, y: (clientY - top) * stageSize.value.ratio };
}

const middleOf = ([a, b = a]: PixelPoint[]): PixelPoint => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 });
const spreadOf = ([a, b]: PixelPoint[]): number => (b ? Math.max(1, Math.hypot(a.x - b.x, a.y - b.y)) : 1);

/** Drag, pinch, wheel, box zoom and click on a pane. Each move is measured from where the fingers came down. */
export function attachGestures(pane: HTMLElement, signal: AbortSignal): void {
  const fingers = new Map<number, PixelPoint>();
  let grip: { view: ViewOptions; from: PixelPoint[]; boxing: boolean } | null = null;
  let [moved, presses] = [false, 0];
  const on = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    handle: (event: HTMLElementEventMap[Name]) => void,
  ): void => pane.addEventListener(name, handle, { signal, passive: false });
  const regrip = (boxing: boolean): void => {
    grip = fingers.size > 0 ? { view: exploration.value.scene, from: [...fingers.values()], boxing } : null;
  };
  const onPicture = ({ target }: Event): boolean => target === pane;

  on('pointerdown', (event) => {
    if (event.button !== 0 || !onPicture(event)) return;
    pane.setPointerCapture(event.pointerId);
    fingers.set(event.pointerId, pixelOf(pane, event));
    moved = fingers.size > 1;
    if (!moved) presses++;
    regrip(event.shiftKey);
  });

  on('pointermove', (event) => {
    const pixel = pixelOf(pane, event);
    if (!grip || !fingers.has(event.pointerId)) {
      pointer.value = onPicture(event) && event.pointerType !== 'touch' ? pixel : null;
      return;
    }
    fingers.set(event.pointerId, pixel);
    const now = [...fingers.values()];
    const [from, to] = [middleOf(grip.from), middleOf(now)];
    moved ||= Math.hypot(to.x - from.x, to.y - from.y) > CLICK_SLOP * stageSize.value.ratio;
    if (!moved) return;
    pointer.value = null;
    if (grip.boxing) {
      zoomBox.value = [planePoint(from), planePoint(to)];
      return;
    }
    const size = paneSize.value;
    const factor = spreadOf(grip.from) / spreadOf(now);
    const scaled =
      factor === 1 ? grip.view : zoomed(grip.view, size, factor, pointAt(framed(grip.view, size), size, from));
    setView(panned(scaled, size, to.x - from.x, to.y - from.y), `drag ${presses}`);
  });

  function release(event: PointerEvent): void {
    if (!fingers.delete(event.pointerId)) return;
    const box = zoomBox.value;
    zoomBox.value = null;
    if (event.type === 'pointerup' && box) setView(boxed(...box, paneSize.value));
    else if (event.type === 'pointerup' && !moved) pin(planePoint(pointer.value ?? pixelOf(pane, event)));
    regrip(false);
  }
  on('pointerup', release);
  on('pointercancel', release);
  on('pointerleave', () => {
    pointer.value = null;
  });

  on('wheel', (event) => {
    event.preventDefault();
    const octaves =
      (event.deltaY * (event.deltaMode ? LINE_PIXELS : 1)) / (event.ctrlKey ? PINCH_OCTAVE : WHEEL_OCTAVE);
    zoom(2 ** Math.max(-2, Math.min(2, octaves)), planePoint(pixelOf(pane, event)));
    regrip(false);
  });
}
