/** PERFORM and CONFIG each name one action from a table. */
import type { PjlOption } from '../../scan/pjl-line.js';
import type { Call, Command } from '../call.js';
import type { Domain } from '../domain.js';
import type { Stream } from '../stream.js';

export interface Action {
  /** What it does, as a phrase that starts with a verb. */
  readonly about: string;
  readonly domain?: Domain<unknown>;
  /** Its value when none is given. */
  readonly usual?: unknown;
  run(stream: Stream, call: Call, option: PjlOption): void;
}

export type Actions = Readonly<Record<string, Action>>;

/** An action that takes a value, and runs only with a good one. */
export const withValue = <T>(
  about: string,
  domain: Domain<T>,
  usual: T | undefined,
  run: (value: T, stream: Stream, call: Call, option: PjlOption) => void,
): Action => ({
  about,
  domain,
  usual,
  run(stream, call, option) {
    const value = (option.value === undefined ? usual : undefined) ?? call.value(option, domain);
    if (value !== undefined) run(value, stream, call, option);
  },
});

export const actionCommand = (about: string, actions: Actions): Command => ({
  about,
  syntax: 'action[=value]',
  standsAlone: true,
  describe: ({ options: [option] }) => option && actions[option.name]?.about,
  run(call, stream) {
    const option = call.subject('an action');
    if (!option) return;
    const action = actions[option.name] as Action | undefined;
    if (!action) return call.unknown(option, `an action of ${call.line.command.name}`, Object.keys(actions));
    if (!action.domain && option.value !== undefined) {
      call.problem('unknown-option', `${option.name} takes no value, so it runs once and ignores this one.`, option);
    }
    action.run(stream, call, option);
  },
});
