import { useComputed, useSignal } from '@preact/signals';
import type { VNode } from 'preact';
import { useLayoutEffect } from 'preact/hooks';
import { messageOf } from '../../errors.ts';
import { parseFormula } from '../../formula/parse.ts';
import { FormulaError } from '../../formula/syntax/formula-error.ts';
import type { Scene } from '../../scene/scene.ts';
import { changeScene } from '../state/actions.ts';
import { exploration, openings } from '../state/store.ts';
import { Fitted } from './fitted.tsx';
import { Formula } from './math.tsx';

/** Characters shown on each side of a fault. */
const CONTEXT = 22;

interface Draft {
  readonly text: string;
  /** The formula that is drawn meanwhile. */
  readonly over: string;
  /** As they were before this edit. A letter on the way to a longer name, or out of the text for a moment, changes none. */
  readonly param: Scene['param'];
  readonly error?: unknown;
}

function Refusal({ error }: { error: unknown }): VNode {
  if (!(error instanceof FormulaError)) return <p>{messageOf(error)}</p>;
  const [characters, at] = [[...error.text], error.column - 1];
  return (
    <>
      {error.text.trim() && (
        <code>
          {characters.slice(Math.max(0, at - CONTEXT), at).join('')}
          <mark>{characters[at] ?? ' '}</mark>
          {characters.slice(at + 1, at + 1 + CONTEXT).join('')}
        </code>
      )}
      <p>
        <b>Column {error.column}.</b> {error.reason}
      </p>
    </>
  );
}

/** Shows the formula typeset, and as text while it is edited. What cannot be read changes nothing. */
export function FormulaBar(): VNode {
  const formula = useComputed(() => exploration.value.scene.formula).value;
  const declared = useComputed(() => Object.keys(exploration.value.scene.param).join()).value;
  const draft = useSignal<Draft | null>(null);
  const own = draft.value?.over === formula ? draft.value : null;
  const { tree, warnings } = parseFormula(formula, declared ? declared.split(',') : []);

  function discard(): void {
    draft.value = null;
  }
  useLayoutEffect(discard, [openings.value]);

  function edit(text: string): void {
    const { scene } = exploration.value;
    const { param } = draft.value?.over === scene.formula ? draft.value : scene;
    try {
      changeScene({ formula: text }, 'formula', { ...scene, param });
      draft.value = { text, param, over: exploration.value.scene.formula };
    } catch (error) {
      draft.value = { text, param, over: scene.formula, error };
    }
  }

  /** Values may be changed elsewhere between one edit and the next. */
  function resume(): void {
    const param = { ...own?.param, ...exploration.value.scene.param };
    draft.value = own?.error ? { ...own, param } : null;
  }

  return (
    <div class="formula" data-refused={own?.error ? '' : undefined}>
      <label for="formula" class="typeset-font">
        <i>f</i>&thinsp;(<i>z</i>) =
      </label>
      <div class="entry">
        <input
          id="formula"
          aria-label="Formula"
          value={own?.text ?? formula}
          spellcheck={false}
          autocomplete="off"
          autocapitalize="off"
          aria-invalid={Boolean(own?.error)}
          onFocus={resume}
          onInput={(event) => edit(event.currentTarget.value)}
          onKeyDown={(event) => {
            if (event.key === 'Escape') discard();
            if (event.key === 'Escape' || (event.key === 'Enter' && !own?.error))
              document.querySelector<HTMLElement>('.pane')?.focus();
          }}
        />
        <div class="typeset" aria-hidden="true">
          <Fitted>
            <Formula tree={tree} />
          </Fitted>
        </div>
        {own?.error ? (
          <div class="popover refusal" role="alert">
            <Refusal error={own.error} />
          </div>
        ) : (
          <div class="popover reading" data-warns={warnings.length > 0 ? '' : undefined}>
            <Formula tree={tree} />
            {warnings.length > 0 && <p role="status">{warnings[0]}</p>}
          </div>
        )}
      </div>
    </div>
  );
}
