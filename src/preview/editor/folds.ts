/** Folds long runs of binary data, all through the text: the editor must know how tall the lines out of sight are. */
import { type EditorState, type Range, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, WidgetType } from '@codemirror/view';
import { counted } from '../../label/words.js';
import { h } from '../dom.js';
import { hexLength, isHex, TOKEN } from '../notation/tokens.js';

const LONGEST_UNFOLDED = 8;
const TOKENS = new RegExp(TOKEN, 'gi');

class Fold extends WidgetType {
  constructor(private readonly bytes: number) {
    super();
  }

  override eq(other: Fold): boolean {
    return other.bytes === this.bytes;
  }

  toDOM(view: EditorView): HTMLElement {
    const chip = h('span', { className: 'pcl-fold', title: 'Click to see the data' }, counted(this.bytes, 'byte'));
    chip.onclick = () => {
      view.dispatch({ selection: { anchor: view.posAtDOM(chip) + '<0x'.length } });
      view.focus();
    };
    return chip;
  }
}

/** Folds the lines that a range touches anew. Data is left open while the caret is inside it. */
function refold(folds: DecorationSet, { doc, selection }: EditorState, first: number, last = first): DecorationSet {
  const [filterFrom, filterTo] = [doc.lineAt(first).from, doc.lineAt(last).to];
  const caret = selection.main.head;
  const add: Range<Decoration>[] = [];
  for (const { 0: token, index } of doc.sliceString(filterFrom, filterTo).matchAll(TOKENS)) {
    const [from, to] = [filterFrom + index, filterFrom + index + token.length];
    if (!isHex(token) || hexLength(token) <= LONGEST_UNFOLDED || (from < caret && caret < to)) continue;
    add.push(Decoration.replace({ widget: new Fold(hexLength(token)) }).range(from, to));
  }
  return folds.update({ filterFrom, filterTo, filter: () => false, add });
}

export const folding = StateField.define<DecorationSet>({
  create: (state) => refold(Decoration.none, state, 0, state.doc.length),
  update(before, { changes, selection, startState, state }) {
    if (changes.empty && !selection) return before;
    let folds = before.map(changes);
    changes.iterChangedRanges((_from, _to, first, last) => (folds = refold(folds, state, first, last)));
    const carets = [changes.mapPos(startState.selection.main.head), state.selection.main.head];
    return carets.reduce((others, caret) => refold(others, state, caret), folds);
  },
  provide: (field) => EditorView.decorations.from(field),
});
