import type { Field, Fields } from '../../../pjl/fields.js';

/**
 * Keeps a job's INCREMENT and DATETIME variables its own while it gives way to other jobs. Those may define the same
 * IDs, and each of their labels steps every counter.
 */
export class OwnCounters {
  /** Each with a copy of how it stood when the job last gave way. */
  private readonly own = new Map<number, { field: Field; was: Field }>();
  /** What later jobs defined, which the job's own stand in for during its turn. */
  private displaced = new Map<number, Field>();
  private atStart = new Map<number, Field>();

  constructor(private readonly fields: Fields) {}

  beginTurn(): void {
    const present = new Map(this.fields.entries());
    this.displaced = new Map();
    for (const [id, { field, was }] of this.own) {
      // A number that another job printed meanwhile must not print twice.
      if (field.kind === 'INCREMENT' && was.kind === 'INCREMENT' && field.reads === was.reads) field.value = was.value;
      const later = present.get(id);
      if (later && later !== field) this.displaced.set(id, later);
      this.fields.define(id, field);
    }
    this.atStart = new Map(this.fields.entries());
  }

  endTurn(jobGoesOn: boolean): void {
    for (const [id, field] of this.fields.entries()) {
      const isNew = field !== this.atStart.get(id);
      if (isNew || this.own.has(id)) this.own.set(id, { field, was: { ...field } });
      const later = this.displaced.get(id);
      if (later && !isNew) this.fields.define(id, later);
    }
    if (!jobGoesOn) this.forget();
  }

  forget(): void {
    this.own.clear();
  }
}
