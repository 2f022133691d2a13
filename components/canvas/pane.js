// One drawing of the graph: a vis Network that is changed in place, never rebuilt.

const MOTION_MS = 420;
const MAX_ANIMATED_EDGES = 400;
const NO_MARKS = { turned: [], halos: {}, rings: {}, gone: null };

const nodeLook = ([name, badge, tone, alarm]) => ({ name, badge, tone, alarm });
const edgeLook = ([id, tail, head, kind, cycle, dot, bend]) => ({
  id,
  tail,
  head,
  kind,
  cycle,
  dot,
  bend,
});
const shortName = (name) => {
  const letters = [...name];
  return letters.length > STYLE.nameLength
    ? `${letters.slice(0, STYLE.nameLength - 1).join("")}…`
    : name;
};

class Pane {
  constructor(palette) {
    this.canvas = el("div.canvas", {
      "data-testid": "carpool-canvas",
      role: "img",
      "aria-label": "The graph",
    });
    this.title = el("div.pane-title");
    this.root = el("div.pane", null, this.title, this.canvas);
    this.nodes = new Map();
    this.edges = new Map();
    this.marks = NO_MARKS;
    this.turned = new Set();
    this.picked = {};
    this.hover = {};
    this.turning = new Map();
    this.sliding = new Map();
    // What each edge that has changed since the last commit looked like then.
    this.stale = new Map();
    this.data = { nodes: new vis.DataSet(), edges: new vis.DataSet() };
    this.network = this.canvas.network = new vis.Network(this.canvas, this.data, {
      autoResize: false,
      physics: false,
      layout: { improvedLayout: false, randomSeed: 0 },
      interaction: { selectable: false, selectConnectedEdges: false, zoomSpeed: 0.6 },
      nodes: {
        shape: "box",
        chosen: false,
        borderWidth: 1.5,
        margin: { top: 8.5, bottom: 8.5, left: 6, right: 6 },
        widthConstraint: { minimum: 2 * NODE_RADIUS - 12 },
        shapeProperties: { borderRadius: NODE_RADIUS },
        font: { size: 15, face: FONT },
      },
      edges: { chosen: false, smooth: false },
    });
    // So that "constructor" and "__proto__" are names like any other.
    Object.setPrototypeOf(this.network.body.nodes, null);
    this.camera = new Camera(this.canvas, this.network);
    this.setPalette(palette);
    this.listen();
  }

  listen() {
    this.network.on("beforeDrawing", (ctx) => new Painter(this, ctx).under());
    this.network.on("afterDrawing", (ctx) => {
      new Painter(this, ctx).over();
      if (this.turning.size + this.sliding.size) this.keepMoving();
    });
    this.canvas.addEventListener("pointermove", (event) => this.onPointer(event));
    this.canvas.addEventListener("pointerleave", () => this.setHover({}));
  }

  destroy() {
    this.camera.resizing.disconnect();
    this.network.destroy();
    this.root.remove();
  }

  setPalette(palette) {
    this.palette = palette;
    const color = { background: palette.paper, border: palette.muted };
    this.network.setOptions({ nodes: { color, font: { color: palette.ink } } });
    this.writeEdges([...this.edges.values()]);
  }

  /** Become a still, touching only what differs. */
  setStill(still, positions) {
    this.holdPicture(true);
    this.nodes = new Map(still.nodes.map((look) => [look[0], nodeLook(look)]));
    const wanted = new Set(still.edges.map((look) => look[0]));
    for (const id of [...this.edges.keys()]) if (!wanted.has(id)) this.putEdge(id, null);
    for (const look of still.edges) this.putEdge(look[0], edgeLook(look));

    const bodies = this.network.body.nodes;
    const absent = this.data.nodes.getIds().filter((name) => !this.nodes.has(name));
    if (absent.length) this.data.nodes.remove(absent);
    if (!bodies[this.held]) this.held = undefined; // it went while it was being dragged
    const isPlaced = ([name, x, y]) =>
      name === this.held || (bodies[name]?.x === x && bodies[name]?.y === y);
    const moved = positions.filter((position) => !isPlaced(position));
    if (moved.length)
      this.data.nodes.update(moved.map(([id, x, y]) => ({ id, x, y, label: shortName(id) })));
    // vis ignores a position equal to the one last given, though the node was dragged since.
    for (const [name, x, y] of moved) Object.assign(bodies[name], { x, y });
    // It also skips a node whose box is off screen, so the boxes have to move too.
    if (moved.length) this.network.body.emitter.emit("_resizeNodes");
    if (this.camera.isFitted && moved.some(([, x, y]) => !this.camera.isInView(x, y)))
      this.camera.fit();
  }

  /** Play one frame's changes, or take them back. */
  patch({ nodes, edges }, forwards) {
    const inOrder = (changes) => (forwards ? changes : changes.map(([a, b]) => [b, a]).reverse());
    for (const [, after] of inOrder(nodes)) this.nodes.set(after[0], nodeLook(after));
    for (const [before, after] of inOrder(edges))
      this.putEdge((before ?? after)[0], after && edgeLook(after));
  }

  putEdge(id, look) {
    if (!this.stale.has(id)) this.stale.set(id, this.edges.get(id));
    if (look) this.edges.set(id, look);
    else this.edges.delete(id);
  }

  /** Draw what has changed. */
  commit(marks, mayMove) {
    this.holdPicture(true);
    const [wasTurned, now] = [this.turned, performance.now()];
    this.marks = marks;
    this.turned = new Set(marks.turned);
    for (const id of [...wasTurned, ...this.turned]) this.putEdge(id, this.edges.get(id));
    const moves =
      mayMove &&
      this.edges.size <= MAX_ANIMATED_EDGES &&
      !matchMedia("(prefers-reduced-motion: reduce)").matches;
    const [removed, changed] = [[], []];
    for (const [id, old] of this.stale) {
      const look = this.edges.get(id);
      if (!look) {
        if (old) removed.push(id);
        continue;
      }
      const isSame =
        old &&
        ["tail", "head", "kind", "cycle", "dot", "bend"].every((key) => old[key] === look[key]);
      if (!isSame || wasTurned.has(id) !== this.turned.has(id)) changed.push(look);
      if (!moves || !old || old.kind === "new") continue;
      if (old.tail !== look.tail && old.tail === look.head) this.turning.set(id, now);
      if (old.dot !== look.dot && old.dot !== null && look.dot !== null) this.sliding.set(id, now);
    }
    this.stale.clear();
    if (removed.length) this.data.edges.remove(removed);
    this.writeEdges(changed);
    this.holdPicture(false);
    this.repaint();
  }

  /** vis would repaint after every single change, and so show states that are half made. */
  holdPicture(held) {
    this.network.renderer.allowRedraw = !held;
  }

  writeEdges(looks) {
    if (!looks.length) return;
    this.data.edges.update(looks.map((look) => this.edgeRecord(look)));
    for (const look of looks) {
      if (!look.bend) continue;
      // vis's own curves are lopsided, and would jump when an edge turns.
      const drawn = this.network.body.edges[look.id].edgeType;
      drawn._getViaCoordinates = () => this.curve(look).via;
      drawn._getCircleData = () => this.curve(look).circle;
    }
  }

  edgeRecord({ id, tail, head, kind, cycle, dot, bend }) {
    const turned = this.turned.has(id);
    const { colour, width } = turned ? STYLE.turned : STYLE.edges[kind];
    const { dashes } = STYLE.edges[kind];
    return {
      ...{ id, from: tail, to: head, kind, cycle, dot, turned, width },
      color: { color: this.palette[colour], inherit: false },
      dashes: dashes.length
        ? dashes.map((length, i) => (i && turned ? length + 3 : length))
        : false,
      smooth: { enabled: bend !== 0 && tail !== head, type: "curvedCW" },
    };
  }

  curve({ tail, head, bend }) {
    const bodies = this.network.body.nodes;
    return curveOf(bodies[tail], bodies[head], bend);
  }

  /** How much of an edge's motion is still to come, from 1 to 0. */
  remaining(motions, id) {
    if (!motions.has(id)) return 0;
    const t = Math.min(1, (performance.now() - motions.get(id)) / MOTION_MS);
    return (1 + Math.cos(Math.PI * t)) / 2;
  }

  keepMoving() {
    for (const motions of [this.turning, this.sliding]) {
      for (const [id, since] of motions)
        if (performance.now() - since > MOTION_MS) motions.delete(id);
    }
    this.repaint();
  }

  repaint() {
    this.network.body.emitter.emit("_requestRedraw");
  }

  /** What is under a pointer event: a vertex, else an edge, else only the place. */
  locate(event) {
    const box = this.canvas.getBoundingClientRect();
    const dom = { x: event.clientX - box.left, y: event.clientY - box.top };
    const vertex = this.network.getNodeAt(dom);
    const edge = vertex === undefined ? this.network.getEdgeAt(dom) : undefined;
    return { vertex, edge, at: this.network.DOMtoCanvas(dom) };
  }

  onPointer(event) {
    const found = this.locate(event);
    this.pointer = found.at;
    if (event.pointerType !== "touch") this.setHover(found);
    if (this.picked.reaching) this.repaint();
  }

  setHover({ vertex, edge }) {
    if (vertex === this.hover.vertex && edge === this.hover.edge) return;
    if (edge !== this.hover.edge) this.repaint();
    this.hover = { vertex, edge };
    this.canvas.style.cursor = (vertex ?? edge) === undefined ? "" : "pointer";
    this.onHover?.(this.hover);
  }

  hoverHalos() {
    const look = this.edges.get(this.hover.edge);
    if (!look) return [];
    const cycle =
      look.cycle === null
        ? []
        : [...this.edges.values()].filter((edge) => edge.cycle === look.cycle);
    return [
      ["cycle", cycle.map((edge) => edge.id)],
      ["focus", [look.id]],
    ];
  }

  pickedHalos() {
    // Twice, to stand out from the halo under the pointer.
    return this.picked.edges ? Array(2).fill(["focus", this.picked.edges]) : [];
  }
}
