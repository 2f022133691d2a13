// The browser's copy of the work: one per tab for reloads, and the latest few edited scenarios.

const WORK_KEY = "carpool.work.1";
const MAX_EARLIER = 8;

class SavedWork {
  constructor(onFull) {
    this.onFull = onFull;
    this.version = 0;
    this.parts = [];
    this.ids = new Map();
    addEventListener("pagehide", () => this.write());
  }

  static read(storage) {
    try {
      return [JSON.parse(window[storage].getItem(WORK_KEY))]
        .flat()
        .filter((work) => work?.parts?.length);
    } catch {
      return []; // storage is switched off, or holds something else
    }
  }

  /** Resumed work keeps its id, so that it replaces its own earlier copy. */
  idOf(document) {
    if (!this.ids.has(document)) {
      this.ids.set(document, this.resumedId ?? document);
      this.resumedId = null;
    }
    return this.ids.get(document);
  }

  take({ version, count, parts }) {
    if (version <= this.version) return;
    this.version = version;
    this.parts = Array.from({ length: count }, (_, i) => parts[i] ?? this.parts[i]);
    this.isNew = true;
  }

  /** `describe()` gives everything but the scenario itself, as it is at the time of writing. */
  keep(describe) {
    this.describe = describe;
    this.timer ??= setTimeout(() => this.write(), 200);
  }

  current() {
    return this.describe && this.parts.length ? { ...this.describe(), parts: this.parts } : null;
  }

  write() {
    clearTimeout(this.timer);
    this.timer = null;
    if (!this.describe) return;
    const work = this.current();
    try {
      sessionStorage.removeItem(WORK_KEY); // an older copy must not outlive a failed write
      sessionStorage.setItem(WORK_KEY, JSON.stringify(work));
      if (work?.edited && this.isNew) this.shelve(work);
    } catch {
      if (this.isNew && work?.edited) this.onFull();
    }
    this.isNew = false;
  }

  shelve(work) {
    const works = [work, ...SavedWork.read("localStorage").filter(({ id }) => id !== work.id)];
    for (let count = MAX_EARLIER; ; count--) {
      try {
        return localStorage.setItem(WORK_KEY, JSON.stringify(works.slice(0, count)));
      } catch (error) {
        if (count === 1) throw error;
      }
    }
  }
}
