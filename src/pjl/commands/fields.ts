import { quote } from '../../label/visible.js';
import type { Call, Command, Values } from '../call.js';
import { unknownDateCode } from '../date-format.js';
import { COUNTER_OPTIONS, newCounter, newStamp, STAMP_OPTIONS } from '../field-options.js';
import { MOST_FIELDS, type Field, type Fields } from '../fields.js';

function define(call: Call, fields: Fields, id: number | undefined, field: Field): void {
  if (id === undefined) return call.require('ID');
  if (fields.define(id, field)) return;
  const ids = fields.entries().map(([each]) => each);
  const message = `The printer keeps only ${MOST_FIELDS} counters and dates, so ID=${id} is not defined.`;
  const mend = `Reuse an ID (${ids.join(', ')}), or clear them all with @PJL PERFORM REBOOT.`;
  call.problem('too-many-fields', `${message} ${mend}`, call.find('ID'));
}

/** Drops the options that contradict the others. */
function reconcile(call: Call, options: Values<typeof COUNTER_OPTIONS>): void {
  const drop = (name: 'START' | 'MAX', range: string) => {
    call.problem('bad-value', `${name} takes a number ${range}, not ${options[name]}. It is ignored.`, call.find(name));
    delete options[name];
  };
  const { START, MIN } = options;
  if (MIN !== undefined && options.MAX !== undefined && options.MAX < MIN) drop('MAX', `from MIN=${MIN} up`);
  if (START === undefined) return;
  if (MIN !== undefined && START < MIN) drop('START', `from MIN=${MIN} up`);
  if (options.MAX !== undefined && START > options.MAX) drop('START', `up to MAX=${options.MAX}`);
}

export const FIELD_COMMANDS: Record<string, Command> = {
  INCREMENT: {
    about: 'defines a counter that steps after each label',
    options: COUNTER_OPTIONS,
    run(call, { device }) {
      const options = call.options(COUNTER_OPTIONS);
      reconcile(call, options);
      define(call, device.fields, options.ID, newCounter(options));
    },
  },
  DATETIME: {
    about: 'defines a date and time field',
    options: STAMP_OPTIONS,
    run(call, { device }) {
      const options = call.options(STAMP_OPTIONS);
      const stamp = newStamp(options);
      const code = unknownDateCode(stamp.format);
      if (code) {
        const message = `${quote(code)} is not one of the printer's date codes, so it prints as it is written.`;
        call.problem('date-code', `${message} For a percent sign, write %%.`, call.find('FORMAT'));
      }
      define(call, device.fields, options.ID, stamp);
    },
  },
};
