// Sliders for the options of the algorithms on show.

class Dials {
  constructor(app) {
    this.app = app;
    this.root = el("div.dials", { "data-testid": "carpool-dials" });
    app.player.paneRow.parentNode.before(this.root);
  }

  render() {
    const { app } = this;
    const { controls, lineup } = app.stage;
    const options = String(controls.map(({ option }) => option));
    if (options !== this.options) this.build(controls);
    this.options = options;
    this.root.hidden = !controls.length;
    if (app.wire.isWaiting) return;
    controls.forEach(({ most, value }, i) => {
      const [input, output] = this.parts[i];
      Object.assign(input, { max: Math.max(most, value), value });
      output.value = +value.toFixed(1);
    });
    this.reset.classList.toggle("cp-idle", !controls.some(({ option }) => option in lineup[1]));
  }

  build(controls) {
    const { app } = this;
    const set = (option, value) => app.edit("set_option", { option, value });
    this.parts = controls.map(({ option, least, step }) => {
      const output = el("output");
      const oninput = ({ target }) => set(option, (output.value = target.valueAsNumber));
      // After a drag the arrow keys should step again, and not move this slider.
      const onpointerup = ({ target }) => setTimeout(() => target.blur());
      return [el("input", { type: "range", min: least, step, oninput, onpointerup }), output];
    });
    this.reset = button("Reset", () => controls.forEach(({ option }) => set(option, null)));
    const why = () => app.studies.open("threshold", clamp(app.stage.controls.find(({ option }) => option === "foreign").value, 2, 8));
    setChildren(
      this.root,
      controls.map(({ label }, i) => el("label", null, label, this.parts[i])),
      this.reset,
      controls.some(({ option }) => option === "short") && button("Why 2·log₂ n?", why, { "data-tone": "link" }),
    );
  }
}
