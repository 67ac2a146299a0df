import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

/** Smaller than this a formula cannot be read. What still does not fit fades out. */
const LEAST_SCALE = 0.6;

function fit(box: HTMLElement, content: HTMLElement): void {
  const [across, down] = [
    box.clientWidth / content.offsetWidth,
    box.clientHeight / (content.firstElementChild?.clientHeight || 1),
  ];
  const scale = Math.max(LEAST_SCALE, Math.min(1, across, down));
  content.style.scale = String(scale);
  box.toggleAttribute('data-cut', scale > across);
}

/** Shrinks its content to the room that it has. */
export function Fitted({ children }: { children: ComponentChildren }): VNode {
  const [box, content] = [useRef<HTMLDivElement>(null), useRef<HTMLDivElement>(null)];
  useLayoutEffect(() => {
    const [outer, inner] = [box.current, content.current];
    if (!outer || !inner) return;
    const observer = new ResizeObserver(() => fit(outer, inner));
    observer.observe(outer);
    observer.observe(inner);
    return () => observer.disconnect();
  }, []);
  return (
    <div ref={box} class="fitted">
      <div ref={content}>{children}</div>
    </div>
  );
}
