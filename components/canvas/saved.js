// The browser's copy of the work: per tab for reloads, and the latest edited work for new tabs.

const WORK_KEY = "carpool.work.1";

class SavedWork {
  constructor(onFull) {
    this.onFull = onFull;
    this.version = 0;
    this.parts = [];
    addEventListener("pagehide", () => this.write());
  }

  static read(storage) {
    try {
      const work = JSON.parse(window[storage].getItem(WORK_KEY));
      return work?.parts?.length ? work : null;
    } catch {
      return null; // storage is switched off, or holds something else
    }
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
      const text = JSON.stringify(work);
      sessionStorage.setItem(WORK_KEY, text);
      if (work?.edited && this.isNew) localStorage.setItem(WORK_KEY, text);
    } catch {
      if (this.isNew && work?.edited) this.onFull();
    }
    this.isNew = false;
  }
}
