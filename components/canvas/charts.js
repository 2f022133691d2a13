// A figure against the update number. The plot is built once; stepping only moves its marker.

const DASHES = [null, "5 3"];

/** Whole-number ticks from 0, no more than `most` steps, at round values. */
function wholeTicks(top, most) {
  let step = 1;
  for (let i = 0; top / step > most; i++) step *= i % 3 === 1 ? 2.5 : 2;
  return Array.from({ length: Math.floor(top / step) + 1 }, (_, i) => i * step);
}

class Chart {
  constructor(key, title, seek) {
    this.key = key;
    this.value = el("b.chart-value");
    this.note = el("span.chart-note");
    this.plot = el("div.plot", {
      role: "img",
      "aria-label": `${title} by update`,
      onclick: (event) => this.data && seek(this.updateAt(event)),
      onpointermove: (event) =>
        this.data && (this.plot.title = `Go to update ${grouped(this.updateAt(event))}`),
    });
    const head = el("div.chart-head", null, el("span", null, title), this.value, this.note);
    this.root = el("div.chart", { "data-testid": `carpool-chart-${key}` }, head, this.plot);
    new ResizeObserver(([{ contentRect }]) => {
      this.size = contentRect;
      this.font = parseFloat(getComputedStyle(this.plot).fontSize);
      this.build();
    }).observe(this.plot);
  }

  setData(data) {
    this.data = data;
    const keys = data.names.map((name, i) =>
      el(
        "span.series",
        null,
        svg(
          "svg",
          { width: 22, height: 8 },
          svg("path", {
            d: "M0 3h19",
            stroke: colourOf(data.colours[i]),
            "stroke-width": 3,
            "stroke-dasharray": DASHES[i],
          }),
        ),
        name,
      ),
    );
    setChildren(this.note, keys.length > 1 ? keys : data[this.key].note);
    this.build();
  }

  /** With `hideFrom`, that update and the later ones are left out, so as not to spoil a question. */
  setCursor(update, values, hideFrom = Infinity) {
    this.update = update;
    this.value.textContent = values.join(" / ");
    if (hideFrom !== this.hideFrom) {
      this.hideFrom = hideFrom;
      this.build();
    }
    this.moveMarker();
  }

  updateAt(event) {
    const offset = event.clientX - this.plot.getBoundingClientRect().left;
    const update = clamp(Math.round((offset - this.left) / this.unit), 0, this.data.length);
    // Where updates are thinner than a pixel, a click means the peak beside it.
    const [updates, values] = this.data[this.key].series[0];
    const near = [...updates.keys()].filter(
      (i) => this.unit < 2 && Math.abs(updates[i] - update) * this.unit < 3,
    );
    return near.length
      ? updates[near.reduce((best, i) => (values[i] > values[best] ? i : best))]
      : update;
  }

  build() {
    if (!this.data || !this.size?.width) return;
    const { width, height } = this.size;
    const { bounds } = this.data[this.key];
    const series = this.data[this.key].series.map(([updates, values]) =>
      updates
        .map((update, i) => [update, values[i]])
        .filter(([update]) => !(update >= this.hideFrom)),
    );
    const top = Math.max(2, ...bounds, ...series.flat().map(([, value]) => value));
    const { font } = this;
    const floor = height - font * 1.45;
    this.left = font * (0.9 + 0.62 * String(top).length);
    this.unit = (width - this.left - font) / (Math.max(1, this.data.length) + 0.5);
    const x = (update) => +(this.left + update * this.unit).toFixed(1);
    const y = (value) => +(floor - (value / top) * (floor - font / 2)).toFixed(1);
    const rule = (value, name) =>
      svg("line", { class: name, x1: this.left, x2: width, y1: y(value), y2: y(value) });
    const across = wholeTicks(
      this.data.length,
      width / (font * (3.5 + String(this.data.length).length * 0.6)),
    );

    this.future = svg("rect", { class: "cp-future", width, height: floor });
    this.marker = svg("line", { class: "cp-marker", y2: floor + 3 });
    setChildren(
      this.plot,
      svg(
        "svg",
        { width, height },
        wholeTicks(top, Math.max(2, floor / (font * 1.35))).flatMap((value) => [
          rule(value, "cp-grid"),
          svg(
            "text",
            { x: this.left - 6, y: y(value) + font / 3, "text-anchor": "end" },
            String(value),
          ),
        ]),
        across.map((update) =>
          svg("text", { x: x(update), y: height - 2, "text-anchor": "middle" }, grouped(update)),
        ),
        this.marker,
        series.map((points, i) =>
          this.key === "recourse"
            ? this.bars(points, i, series.length, x, y)
            : this.line(points, i, x, y),
        ),
        this.future,
        bounds.map((bound) => rule(bound, "cp-bound")),
      ),
    );
    this.moveMarker();
  }

  line(points, index, x, y) {
    const d = `M${x(0)} ${y(0)}${points.map(([update, value]) => `H${x(update - 0.5)}V${y(value)}H${x(update + 0.5)}`).join("")}`;
    const width = points.length > 150 ? 1.5 : 2.5;
    // Side by side, so that neither hides the other where they are equal.
    const shift = (index - (this.data.names.length - 1) / 2) * (width + 0.5);
    return svg("path", {
      d,
      transform: `translate(${shift} ${shift})`,
      fill: "none",
      stroke: colourOf(this.data.colours[index]),
      "stroke-width": width,
      "stroke-dasharray": DASHES[index],
    });
  }

  bars(points, index, count, x, y) {
    const width = clamp((this.unit * 0.7) / count, 1.5, 14);
    const shift = (index - (count - 1) / 2) * width;
    const d = points
      .filter(([, value]) => value)
      .map(([update, value]) => `M${x(update) + shift} ${y(0)}V${y(value)}`);
    return svg("path", {
      d: d.join(""),
      stroke: colourOf(this.data.colours[index]),
      "stroke-width": width,
      "stroke-dasharray": DASHES[index],
    });
  }

  moveMarker() {
    if (!this.marker || this.update === undefined) return;
    const x = this.left + this.update * this.unit;
    this.marker.setAttribute("transform", `translate(${x})`);
    this.marker.dataset.update = this.update;
    this.future.setAttribute("x", x + this.unit / 2 + 1);
  }
}
