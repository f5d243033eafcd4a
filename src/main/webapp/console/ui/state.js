import { html, nothing } from "./lit.js";
import { announce, redraw } from "./page.js";

/** @type {(error: Error | undefined, retry?: () => unknown) => unknown} */
export const errorNote = (error, retry) =>
  error
    ? html`<div class="note bad" role="alert">
        <span class="lines">${error.message}</span>
        ${retry ? html`<button @click=${retry}>Try again</button>` : nothing}
      </div>`
    : nothing;

/**
 * Something that comes from the server. The old value stays while it is loaded again, and a late answer is dropped.
 * @template T
 */
export class Loaded {
  /** @type {T | undefined} */
  value;
  /** @type {Error | undefined} */
  error;
  busy = false;
  turn = 0;

  /** @param {() => Promise<T>} load */
  constructor(load) {
    this.load = load;
    this.reload();
  }

  reload = async () => {
    const turn = ++this.turn;
    this.busy = true;
    redraw();
    const outcome = await this.load().then(
      (value) => ({ value, error: undefined }),
      (error) => ({ value: undefined, error }),
    );
    if (turn === this.turn) {
      Object.assign(this, outcome, { busy: false });
      redraw();
    }
  };

  /** @type {(view: (value: T) => unknown) => unknown} */
  show = (view) => {
    if (this.value !== undefined) {
      return view(this.value);
    }
    return this.busy ? html`<p class="loading" role="status">Loading…</p>` : errorNote(this.error, this.reload);
  };
}

/**
 * A list that the server gives a page at a time.
 * @template T
 */
export class Paged {
  /** @param {(cursor?: string) => Promise<{ items: T[], nextCursor?: string }>} page */
  constructor(page) {
    this.loaded = new Loaded(() => page());
    this.more = new Action(async () => {
      const old = this.loaded.value;
      const next = await page(old?.nextCursor);
      if (old && old === this.loaded.value) {
        this.loaded.value = { ...next, items: [...old.items, ...next.items] };
      }
    });
  }

  /** @type {(view: (items: T[]) => unknown, ifEmpty: unknown) => unknown} */
  show = (view, ifEmpty) =>
    this.loaded.show(({ items, nextCursor }) => [
      items.length > 0 ? view(items) : ifEmpty,
      nextCursor ? html`<button class="more" @click=${() => this.more.run()}>Show more</button>` : nothing,
      this.more.note(),
    ]);
}

/**
 * Something that the user sets off. Presses on different rows take turns, and a repeated press is dropped.
 * A text that it returns is announced.
 * @template {unknown[]} A
 */
export class Action {
  /** @type {Error | undefined} */
  error;
  busy = false;
  /** @type {Set<unknown>} */
  waiting = new Set();
  queue = Promise.resolve();

  /** @param {(...given: A) => Promise<string | void>} work */
  constructor(work) {
    this.work = work;
  }

  /** @type {(...given: A) => Promise<void>} */
  run = async (...given) => {
    const row = typeof given[0] === "object" ? given[0] : undefined;
    if (this.waiting.has(row)) {
      return;
    }
    this.waiting.add(row);
    Object.assign(this, { busy: true, error: undefined });
    redraw();
    this.queue = this.queue
      .then(() => this.work(...given))
      .then(
        (news) => void (news && announce(news)),
        (error) => void (this.error = error),
      );
    await this.queue;
    this.waiting.delete(row);
    this.busy = this.waiting.size > 0;
    redraw();
  };

  note = () => errorNote(this.error);
}

/** @type {(handle: (field: (name: string) => string, form: HTMLFormElement) => unknown) => (event: Event) => void} */
export const submitted = (handle) => (event) => {
  event.preventDefault();
  const form = /** @type {HTMLFormElement} */ (event.currentTarget);
  const fields = new FormData(form);
  handle((name) => String(fields.get(name) ?? ""), form);
};

/** @type {(handle: (value: string) => unknown) => (event: Event) => void} */
export const changed = (handle) => (event) => {
  handle(/** @type {HTMLInputElement} */ (event.target).value);
  redraw();
};

/** @type {(change: () => unknown) => () => void} */
export const pressed = (change) => () => {
  change();
  redraw();
};
