/** The preview page: actions change one state, and each panel shows its part of it. */
import { type Served, SERVED_META } from '../http/tray.js';
import { Actions } from './actions.js';
import { byId } from './dom.js';
import { Editor } from './editor/editor.js';
import { mountMenus, mountTheme } from './panels/chrome.js';
import { mountDownloads } from './panels/downloads.js';
import { mountOpening, openExample } from './panels/opening.js';
import { mountPager } from './panels/pager.js';
import { mountProblems } from './panels/problems.js';
import { mountSettings } from './panels/settings.js';
import { mountStatus } from './panels/status.js';
import { Stage } from './stage/stage.js';
import { initialState } from './state.js';
import { Store } from './store.js';
import { mountTray } from './tray/tray.js';

const meta = document.querySelector<HTMLMetaElement>(`meta[name=${SERVED_META}]`);
const served = meta ? (JSON.parse(meta.content) as Served) : undefined;
const store = new Store(initialState(served?.options ?? {}));
const actions = new Actions(store);

byId('no-script').remove();
new Editor(store, actions);
mountTheme(new Stage(store, actions).redraw);
mountMenus();
mountOpening(actions);
mountSettings(actions, store.state.settings);
for (const mount of [mountStatus, mountPager, mountProblems, mountDownloads]) mount(store, actions);
if (served) mountTray(served, store, actions);
openExample(actions);
