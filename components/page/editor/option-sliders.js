// Sliders for the options of the algorithms on show.

/** @import { Slider } from "../generated/messages" */
/** @import { Editor } from "./editor.js" */
import { el, isNewTo, part, setChildren } from "../common/dom.js";
import { clamp } from "../common/numbers.js";
import { button, releaseFocus } from "../common/widgets.js";

export class OptionSliders {
  /** @type {Array<[HTMLInputElement, HTMLElement]>} */
  #parts = [];

  /** @param {Editor} editor */
  constructor(editor) {
    this.editor = editor;
    this.root = part("div.dials", "dials");
    this.reset = button("Reset", () => {
      for (const { option } of editor.bench.sliders)
        editor.edit("set_option", { option, value: null });
    });
    editor.player.parts.graphs.parentElement?.before(this.root);
  }

  render() {
    const { app, bench } = this.editor;
    const options = bench.sliders.map(({ option }) => option);
    if (isNewTo(this.root, options)) this.build(bench.sliders);
    if (app.isWaiting) return;
    for (const [i, { most, value }] of bench.sliders.entries()) {
      const [input, shown] = this.#parts[i];
      Object.assign(input, { max: Math.max(most, value), value });
      shown.textContent = `${+value.toFixed(1)}`;
    }
    this.reset.classList.toggle("cp-idle", !options.some((option) => option in bench.lineup[1]));
  }

  /** @param {Slider[]} sliders */
  build(sliders) {
    const { editor } = this;
    this.root.hidden = !sliders.length;
    this.#parts = sliders.map(({ option, least, step }) => {
      const input = el("input", { type: "range", min: least, step });
      const shown = el("b", { "aria-hidden": true });
      input.addEventListener("input", () => {
        shown.textContent = input.value;
        editor.edit("set_option", { option, value: input.valueAsNumber });
      });
      // After a drag the arrow keys should step again, and not move this slider.
      input.addEventListener("pointerup", () =>
        editor.app.life.after(0, () => releaseFocus(input)),
      );
      return [input, shown];
    });
    const foreign = () => editor.bench.sliders.find(({ option }) => option === "foreign");
    const why = () => editor.experiments.open("threshold", clamp(foreign()?.value ?? 2, 2, 8));
    setChildren(
      this.root,
      sliders.map(({ label }, i) => el("label", null, label, this.#parts[i])),
      this.reset,
      foreign() && button("Why 2·log₂ n?", why, { "data-tone": "link" }),
    );
  }
}
