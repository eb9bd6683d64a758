/** Says what the command under the pointer does. */
import type { Extension } from '@codemirror/state';
import { activateHover, closeHoverTooltips, hoverTooltip, keymap, EditorView } from '@codemirror/view';
import type { Step } from '../../printer/inspect.js';
import { h } from '../dom.js';
import type { Range } from '../notation/read.js';
import { grouped } from '../words.js';

function cardOf({ command, meaning, offset, cursor }: Step): HTMLElement {
  const place = `Byte ${grouped(offset)}${cursor ? ` · leaves the cursor at ${cursor.x}, ${cursor.y} dots` : ''}`;
  return h(
    'div',
    { className: 'explanation' },
    h('code', {}, command),
    h('strong', {}, meaning),
    h('small', {}, place),
  );
}

export function explanations(stepAt: (position: number) => Promise<(Step & Range) | undefined>): Extension {
  const hover = hoverTooltip(
    async (_, position, side) => {
      const step = await stepAt(side < 0 ? Math.max(0, position - 1) : position);
      return step ? { pos: step.from, end: step.to, above: true, create: () => ({ dom: cardOf(step) }) } : null;
    },
    { hideOnChange: true, hoverTime: 200 },
  );
  const explainCaret = (view: EditorView) => {
    const { head } = view.state.selection.main;
    const side = head === view.state.doc.lineAt(head).to ? -1 : 1;
    activateHover(view, head, side, { tooltip: hover, until: (change) => change.docChanged || !!change.selection });
    return true;
  };
  return [
    hover,
    keymap.of([{ key: 'Mod-i', run: explainCaret }]),
    EditorView.domEventHandlers({ blur: (_, view) => view.dispatch({ effects: closeHoverTooltips }) }),
  ];
}
