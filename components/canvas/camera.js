// Zoom and pan. The view is kept fitted to the graph until the user moves it.

class Camera {
  constructor(canvas, network) {
    this.canvas = canvas;
    this.network = network;
    for (const type of ["zoom", "dragging"]) {
      network.on(type, () => {
        this.isFitted = false;
        this.onMove?.();
      });
    }
    this.resizing = new ResizeObserver(() => this.resize());
    this.resizing.observe(canvas);
  }

  resize() {
    if (!this.canvas.clientWidth) return;
    this.network.setSize("100%", "100%");
    if (this.isFitted) this.fit();
    this.network.redraw();
  }

  fit() {
    this.isFitted = true;
    const bodies = Object.values(this.network.body.nodes);
    if (!bodies.length || !this.canvas.clientWidth) return;
    const reach = (node) => 22 + 4 * shortName(node.id).length;
    const [left, right] = [-1, 1].map(
      (side) => side * Math.max(...bodies.map((n) => side * n.x + reach(n))),
    );
    const [top, bottom] = [-1, 1].map(
      (side) => side * Math.max(...bodies.map((n) => side * n.y + 30)),
    );
    const [width, height] = [this.canvas.clientWidth - 16, this.canvas.clientHeight - 12];
    const scale = clamp(
      Math.min(width / (right - left), height / (bottom - top)),
      0.01,
      Math.max(1.3, height / 330),
    );
    this.network.moveTo({
      position: { x: (left + right) / 2, y: (top + bottom) / 2 },
      scale,
    });
  }

  follow(other) {
    this.isFitted = other.isFitted;
    this.network.moveTo({
      position: other.network.getViewPosition(),
      scale: other.network.getScale(),
    });
  }

  isInView(x, y) {
    const at = this.network.canvasToDOM({ x, y });
    return (
      at.x > 0 && at.y > 0 && at.x < this.canvas.clientWidth && at.y < this.canvas.clientHeight
    );
  }
}
