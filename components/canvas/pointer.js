// What clicks and drags on the graph do, and the hint that says so.

const CLICK_SLOP = 6;

class Pointer {
  constructor(app) {
    this.app = app;
    this.hover = {};
    this.chosenEdges = new Set();
  }

  /** "edit", "inspect", or the kind of answer that the open question wants. */
  get mode() {
    return (
      this.app.stage.quiz?.question?.kind ??
      (this.app.panels.open === "Inspect" ? "inspect" : "edit")
    );
  }

  attach(pane) {
    const { canvas, network } = pane;
    pane.onHover = (hover) => {
      this.hover = hover;
      this.refresh();
    };
    network.on("zoom", () => this.refresh());
    // vis's own click events merge quick clicks into double ones, so clicks are made out here.
    canvas.addEventListener("pointerdown", (event) => this.press(pane, event), true);
    canvas.addEventListener("pointerup", (event) => this.release(pane, event), true);
    canvas.addEventListener("dblclick", (event) => {
      const { at } = pane.locate(event);
      if (this.emptyClicks > 1 && this.mode === "edit")
        this.app.edit("add_vertex", { at: [at.x, at.y] });
    });
    canvas.addEventListener("contextmenu", (event) => {
      event.preventDefault();
      this.pressed = null;
      if (!event.ctrlKey) this.app.panels.inspect(pane.locate(event));
    });
    network.on("dragStart", () => (pane.held = this.pressed?.vertex));
    network.on("dragEnd", () => {
      const node = network.body.nodes[pane.held];
      pane.held = undefined;
      if (node && !this.app.stage.partial)
        this.app.act("move_vertex", { name: node.id, at: [node.x, node.y] });
    });
  }

  press(pane, event) {
    this.pressed =
      event.button || !event.isPrimary
        ? null
        : { ...pane.locate(event), x: event.clientX, y: event.clientY };
    const hasModifier = event.shiftKey || event.altKey || event.ctrlKey || event.metaKey;
    if (!hasModifier || this.pressed?.vertex === undefined || this.mode !== "edit") return;
    event.stopPropagation(); // or vis would drag the vertex
    this.pressed.earlier = this.from;
    this.pressed.draws = true;
    this.from = this.pressed.vertex;
    this.refresh();
  }

  release(pane, event) {
    const { pressed } = this;
    this.pressed = null;
    if (!pressed) return;
    const isClick = Math.hypot(event.clientX - pressed.x, event.clientY - pressed.y) < CLICK_SLOP;
    if (pressed.draws && isClick) this.from = pressed.earlier;
    if (isClick) this.click(pressed);
    else if (pressed.draws) this.click({ vertex: pane.locate(event).vertex });
    this.refresh();
  }

  click({ vertex, edge }) {
    const { app, mode, from } = this;
    this.emptyClicks = (vertex ?? edge) === undefined ? (this.emptyClicks ?? 0) + 1 : 0;
    if (mode === "inspect") app.panels.inspect({ vertex, edge });
    if (mode === "vertex" && vertex !== undefined) app.answer(vertex);
    if (mode === "cycle" && edge !== undefined) this.toggleEdge(edge);
    if (mode !== "edit") return;
    this.from = from === undefined ? vertex : undefined;
    if (from !== undefined && vertex !== undefined) app.edit("add_edge", { u: from, v: vertex });
    if (from === undefined && edge !== undefined && !app.isRemoving(edge))
      app.edit("remove_edge", { edge });
  }

  toggleEdge(edge) {
    if (edge !== this.app.stage.quiz.edge && !this.chosenEdges.delete(edge))
      this.chosenEdges.add(edge);
    this.app.cards.render();
    this.refresh();
  }

  cancel() {
    const hadChoice = this.from !== undefined || this.chosenEdges.size > 0;
    this.from = undefined;
    this.chosenEdges.clear();
    this.app.cards.render();
    this.refresh();
    return hadChoice;
  }

  refresh() {
    const { player, panels, stage } = this.app;
    const { mode } = this;
    if (mode !== "edit" || !player.panes[0].nodes.has(this.from)) this.from = undefined;
    if (mode !== "cycle") this.chosenEdges.clear();
    const picked = {
      edit: { vertex: this.from, reaching: this.from !== undefined },
      inspect: { vertex: panels.target.vertex, edges: [panels.target.edge] },
      cycle: { edges: [...this.chosenEdges] },
      number: { edges: [stage.quiz?.edge] },
      vertex: {},
    }[mode];
    for (const pane of player.panes) {
      // A reply that is on its way repaints anyway, and painting now would hold up the request.
      if (JSON.stringify(pane.picked) !== JSON.stringify(picked) && !player.isWaiting())
        pane.repaint();
      pane.picked = picked;
    }
    setProse(player.hint, this.hint());
  }

  hint() {
    const { mode, from } = this;
    const { vertex } = this.hover;
    const look = this.app.player.panes[0].edges.get(this.hover.edge);
    const edge = look && `${look.tail} → ${look.head}`;
    const { panes } = this.app.player;
    const inspect = panes.length > 1 || this.app.stage.quiz ? "" : " Right-click for more.";
    if (mode === "cycle") return "Click the edges that complete the cycle. Esc clears them.";
    if (mode === "vertex") return "Click the vertex where the path ends.";
    if (mode === "number") return "Give your answer on the right.";
    if (mode === "inspect")
      return `Click ${vertex ?? edge ?? "a vertex or an edge"} to inspect it. Choose another tab to edit again.`;
    if (from === undefined) {
      const alarm = this.app.player.panes[0].nodes.get(vertex)?.alarm;
      if (alarm)
        return `At ${vertex}, ${alarm.includes("★") ? "the (★) sum is beyond ±1" : "there are too many foreign edges"}.`;
      if (vertex !== undefined)
        return `Click to start an edge at ${vertex}. Drag to move it.${inspect}`;
      if (edge)
        return `Click to remove ${edge}${look.cycle === null ? "" : " and break its cycle"}.${inspect}`;
      if (panes[0].network.getScale() < DETAIL_SCALE)
        return "Zoom in for names and numbers, or choose View → Only around the current update.";
      return "Click two vertices to add an edge, or an edge to remove it. Double-click for a new vertex.";
    }
    if (vertex === undefined) return `Click another vertex to join it to ${from}. Esc cancels.`;
    return vertex === from
      ? `Now click another vertex, or ${from} again for a loop. Esc cancels.`
      : `Click to add ${from}–${vertex}. Esc cancels.`;
  }
}
