// What is painted under and over vis-network's own lines and boxes.

const FONT = 'system-ui, -apple-system, "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif';
const NODE_RADIUS = 16;
// Below this zoom, badges and dots would be specks.
const DETAIL_SCALE = 0.36;

/** An edge as drawn: at(t) is the point and the direction at a fraction t from its tail. */
function curveOf(from, to, bend) {
  if (from === to) {
    const x = from.x - 0.6 * bend - 6;
    const y = from.y - 0.7 * bend - 7;
    const start = Math.atan2(from.y - y, from.x - x);
    return {
      circle: [x, y, bend],
      length: 2 * Math.PI * bend,
      at(t) {
        const angle = start + 2 * Math.PI * t;
        return {
          x: x + bend * Math.cos(angle),
          y: y + bend * Math.sin(angle),
          angle: angle + Math.PI / 2,
        };
      },
      trace(ctx) {
        ctx.moveTo(x + bend, y);
        ctx.arc(x, y, bend, 0, 2 * Math.PI);
      },
    };
  }
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const length = Math.hypot(dx, dy) || 1;
  const via = {
    x: (from.x + to.x) / 2 - (2 * bend * dy) / length,
    y: (from.y + to.y) / 2 + (2 * bend * dx) / length,
  };
  return {
    via,
    length,
    at(t) {
      const s = 1 - t;
      return {
        x: s * s * from.x + 2 * s * t * via.x + t * t * to.x,
        y: s * s * from.y + 2 * s * t * via.y + t * t * to.y,
        angle: Math.atan2(
          s * (via.y - from.y) + t * (to.y - via.y),
          s * (via.x - from.x) + t * (to.x - via.x),
        ),
      };
    },
    trace(ctx) {
      ctx.moveTo(from.x, from.y);
      ctx.quadraticCurveTo(via.x, via.y, to.x, to.y);
    },
  };
}

const halfWidth = (node) => (node.shape.width ?? 2 * NODE_RADIUS) / 2;

class Painter {
  constructor(pane, ctx) {
    this.pane = pane;
    this.ctx = ctx;
    this.palette = pane.palette;
    this.bodies = pane.network.body.nodes;
    this.scale = pane.network.getScale();
    // Highlights keep some size when zoomed far out, or they could not be found.
    this.emphasis = Math.max(1, 0.5 / this.scale);
  }

  under() {
    const { pane, ctx } = this;
    ctx.save();
    const halos = [
      ...Object.entries(pane.marks.halos),
      ...pane.hoverHalos(),
      ...pane.pickedHalos(),
    ];
    for (const [kind, ids] of halos) {
      this.stroke(STYLE.halos[kind], () => {
        for (const id of ids) if (pane.edges.has(id)) pane.curve(pane.edges.get(id)).trace(ctx);
      });
    }
    const [tail, head, bend] = pane.marks.gone ?? [];
    if (this.bodies[tail] && this.bodies[head]) this.gone(pane.curve({ tail, head, bend }));
    const anchor = this.bodies[pane.picked.vertex];
    if (anchor && pane.picked.reaching && pane.pointer) {
      this.stroke(STYLE.edges.new, () => curveOf(anchor, pane.pointer, 0).trace(ctx));
    }
    this.arrowsAndDots(); // under the vertices, so that no name is covered
    ctx.restore();
  }

  over() {
    const { pane, ctx } = this;
    ctx.save();
    for (const [kind, names] of Object.entries(pane.marks.rings))
      this.rings(STYLE.rings[kind], names);
    this.rings({ ...STYLE.rings.focus, colour: "blue", width: 4 }, [pane.picked.vertex]);
    Object.assign(this.ctx, {
      font: `700 12.5px ${FONT}`,
      textAlign: "center",
      textBaseline: "middle",
    });
    if (this.scale >= DETAIL_SCALE) this.badges();
    else this.beacon();
    ctx.restore();
  }

  arrowsAndDots() {
    const { pane, ctx } = this;
    const shapes = new Map();
    const inColour = (colour) => shapes.get(colour) ?? shapes.set(colour, new Path2D()).get(colour);
    for (const look of pane.edges.values()) {
      const turned = pane.turned.has(look.id);
      if (look.kind === "new" || (!turned && this.scale < DETAIL_SCALE / 2)) continue;
      const curve = pane.curve(look);
      const shape = inColour((turned ? STYLE.turned : STYLE.edges[look.kind]).colour);
      this.arrowhead(
        shape,
        curve.at(0.5),
        turned ? 11 * this.emphasis : 8,
        pane.remaining(pane.turning, look.id),
      );
      if (look.dot !== null && this.scale >= DETAIL_SCALE) this.dot(shape, curve, look);
    }
    for (const [colour, shape] of shapes) {
      ctx.fillStyle = this.palette[colour];
      ctx.fill(shape);
    }
  }

  stroke({ colour, width, dashes, opacity }, trace) {
    const { ctx } = this;
    Object.assign(ctx, { strokeStyle: this.palette[colour], lineWidth: width * this.emphasis });
    Object.assign(ctx, { globalAlpha: opacity, lineCap: "round", lineJoin: "round" });
    ctx.setLineDash(dashes);
    ctx.beginPath();
    trace();
    ctx.stroke();
    ctx.setLineDash([]);
    ctx.globalAlpha = 1;
  }

  gone(curve) {
    const { x, y } = curve.at(0.5);
    this.stroke(STYLE.gone, () => curve.trace(this.ctx));
    this.stroke({ ...STYLE.gone, width: 3, dashes: [], opacity: 1 }, () => {
      for (const side of [-7, 7]) {
        this.ctx.moveTo(x - 7, y - side);
        this.ctx.lineTo(x + 7, y + side);
      }
    });
  }

  /** `unturned` runs from 1 to 0 while the arrow swings round. */
  arrowhead(shape, { x, y, angle }, size, unturned) {
    const reach = size * (1 + 0.7 * Math.sin(Math.PI * unturned));
    const cos = reach * Math.cos(angle - Math.PI * unturned);
    const sin = reach * Math.sin(angle - Math.PI * unturned);
    shape.moveTo(x + cos, y + sin);
    shape.lineTo(x - 0.9 * cos - 0.85 * sin, y - 0.9 * sin + 0.85 * cos);
    shape.lineTo(x - 0.45 * cos, y - 0.45 * sin);
    shape.lineTo(x - 0.9 * cos + 0.85 * sin, y - 0.9 * sin - 0.85 * cos);
    shape.closePath();
  }

  dot(shape, curve, look) {
    const atTail = look.dot === look.tail;
    const away = curve.at(atTail ? 0 : 1).angle + (atTail ? 0 : Math.PI);
    const [across, down] = [Math.cos(away), Math.sin(away)];
    const underBadge = across > 0.1 && down < -0.25 && curve.length > 110 ? 13 : 0;
    const clearance =
      NODE_RADIUS +
      8 +
      underBadge +
      (halfWidth(this.bodies[look.dot]) - NODE_RADIUS) * Math.abs(across) ** 3;
    const near = Math.min(0.4, clearance / curve.length);
    const t = near + (1 - 2 * near) * this.pane.remaining(this.pane.sliding, look.id);
    const { x, y } = curve.at(atTail ? t : 1 - t);
    shape.moveTo(x + 5, y);
    shape.arc(x, y, 5, 0, 2 * Math.PI);
  }

  rings(stroke, names) {
    this.stroke(stroke, () => {
      for (const node of names.map((name) => this.bodies[name]).filter(Boolean)) {
        const [w, h] = [halfWidth(node) + 5, NODE_RADIUS + 5];
        this.ctx.roundRect(node.x - w, node.y - h, 2 * w, 2 * h, h);
      }
    });
  }

  /** From far out, ring the ends of the edge at hand, or it would be lost among thousands. */
  beacon() {
    const { halos, gone } = this.pane.marks;
    const look = this.pane.edges.get((halos.focus ?? halos.cycle ?? halos.path)?.at(-1));
    const { ctx } = this;
    for (const [i, name] of (gone?.slice(0, 2) ?? (look ? [look.tail, look.head] : [])).entries()) {
      ctx.save();
      ctx.translate(this.bodies[name].x, this.bodies[name].y);
      ctx.scale(1 / this.scale, 1 / this.scale);
      this.stroke({ ...STYLE.rings.focus, width: 2.5 / this.emphasis }, () =>
        ctx.arc(0, 0, 9, 0, 2 * Math.PI),
      );
      this.pill(shortName(name), 0, i ? 20 : -20, STYLE.tones.some);
      ctx.restore();
    }
  }

  badges() {
    for (const { name, badge, tone, alarm } of this.pane.nodes.values()) {
      const node = this.bodies[name];
      this.pill(badge, node.x + halfWidth(node) - 2, node.y - NODE_RADIUS - 2, STYLE.tones[tone]);
      if (alarm)
        this.pill(alarm, node.x - halfWidth(node), node.y - NODE_RADIUS - 2, STYLE.tones.over);
    }
  }

  pill(text, x, y, [fill, ink]) {
    const { ctx } = this;
    const width = 9 + 7.5 * text.length;
    ctx.fillStyle = this.palette[fill];
    ctx.beginPath();
    ctx.roundRect(x - width / 2, y - 8, width, 16, 8);
    ctx.fill();
    ctx.fillStyle = this.palette[ink];
    ctx.fillText(text, x, y + 0.5);
  }
}
