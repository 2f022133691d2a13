// The browser's copy of the work: one per tab for reloads, and a shelf of edited scenarios.

const WORK_KEY = "carpool.work.1";
const SHELF_SIZE = 20;

const freshId = () => [...crypto.getRandomValues(new Uint32Array(2))].join("-");
const contentOf = (work) => String([work.parts, work.undos ?? [], work.redos ?? []]);

function readWorks(storage) {
  try {
    return [JSON.parse(window[storage].getItem(WORK_KEY))]
      .flat()
      .filter((work) => work?.parts?.length);
  } catch {
    return []; // storage is switched off, or holds something else
  }
}

function tryToStore(storage, value) {
  try {
    window[storage].setItem(WORK_KEY, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

class SavedWork {
  constructor(warn) {
    this.warn = warn;
    this.version = 0;
    this.texts = new Map();
    // For each document, the entry on the shelf that this tab may replace. An entry gets a new id
    // at every change, so two tabs that go on from one never overwrite each other.
    this.slots = {};
    this.evicted = [];
    addEventListener("pagehide", () => this.write({ mayEvict: false }));
  }

  /** What this tab held before it was loaded. The first format names no document and no slots. */
  ofThisTab() {
    const [work] = readWorks("sessionStorage");
    if (work) this.slots = work.slots ?? { [work.id]: work.id };
    return work && { document: work.id, ...work };
  }

  /** The user's other edited scenarios, the latest first. */
  earlier() {
    const open = this.slots[this.content?.document];
    return [...readWorks("localStorage"), ...this.evicted].filter(({ id }) => id !== open);
  }

  /** An entry as a new document, which will replace that entry. */
  reopened(work) {
    const document = freshId();
    this.slots[document] = work.id;
    return { ...work, document };
  }

  take({ version, lists, texts, own, ...about }) {
    if (version <= this.version) return;
    if (about.document !== this.content?.document) this.write();
    const text = (number) => texts[number] ?? this.texts.get(number);
    const listed = Object.entries(lists).map(([key, numbers]) => [key, numbers.map(text)]);
    this.texts = new Map(Object.values(lists).flatMap((list) => list.map((n) => [n, text(n)])));
    this.content = { ...about, ...Object.fromEntries(listed) };
    Object.assign(this, { version, own, written: null, isShelved: false });
  }

  /** `describe()` gives the user's place, as it is at the time of writing. */
  keep(describe) {
    this.describe = describe;
    if (this.content?.edited && !this.slots[this.content.document]) this.write();
    else this.timer ??= setTimeout(() => this.write(), 200);
  }

  current() {
    const isKept = this.describe && this.content?.parts.length;
    return isKept ? { ...this.describe(), ...this.content } : null;
  }

  write({ mayEvict = true } = {}) {
    clearTimeout(this.timer);
    this.timer = null;
    if (!this.describe || !this.content) return;
    const work = this.current();
    if (work?.edited && !this.isShelved) this.shelve(work, mayEvict);
    const place = JSON.stringify(this.describe());
    if (place === this.written) return;
    this.written = place;
    const copy = work && { ...work, slots: this.slots };
    if (tryToStore("sessionStorage", copy)) return;
    if (work && tryToStore("sessionStorage", { ...copy, undos: [], redos: [] }))
      return this.warnOnce("This browser has no room for the undo history. A reload forgets it.");
    tryToStore("sessionStorage", null); // an older copy must not outlive a failed write
    if (work?.edited)
      this.warnOnce("This browser cannot keep a copy of the work. Export it before you reload.");
  }

  shelve({ unsent, ...work }, mayEvict) {
    const shelf = readWorks("localStorage");
    const [undos, redos] = ["undos", "redos"].map((key) => work[key].slice(0, this.own[key]));
    const entry = { ...work, undos, redos, id: freshId(), time: Date.now() };
    const replaced = shelf.find(({ id }) => id === this.slots[work.document]);
    this.isShelved = true;
    if (replaced && contentOf(replaced) === contentOf(entry)) return;
    const works = [entry, ...shelf.filter((other) => other !== replaced)];
    let count = Math.min(works.length, SHELF_SIZE);
    const least = mayEvict ? 1 : works.length;
    while (count >= least && !tryToStore("localStorage", works.slice(0, count))) count--;
    if (count < least) {
      this.slots[work.document] ??= entry.id;
      return this.warnOnce(
        `This browser has no room to keep “${work.title}” once the tab is closed. Export it.`,
      );
    }
    this.evicted = this.evicted.filter(({ id }) => id !== this.slots[work.document]);
    this.slots[work.document] = entry.id;
    this.evict(works.slice(count));
  }

  evict(works) {
    if (!works.length) return;
    this.evicted.unshift(...works.map((work) => ({ ...work, isEvicted: true })));
    const titles = works.map(({ title }) => `“${title}”`).join(", ");
    this.warn(
      `To make room, this browser no longer keeps your oldest work, ${titles}. ` +
        "Until this page closes, you can open it from the File menu and export it.",
    );
  }

  warnOnce(text) {
    const occasion = `${this.content.document} ${text}`;
    if (!(this.warned ??= new Set()).has(occasion)) this.warn(text);
    this.warned.add(occasion);
  }
}
