// What takes a place beside the graph only at times: a question, a score, the comparison table.

class Cards {
  constructor(app) {
    this.app = app;
    this.quiz = el("div.quiz", { "data-testid": "carpool-quiz", "aria-live": "polite" });
    this.table = el("div.table", { "data-testid": "carpool-table" });
    this.next = button("Next lesson →", () => app.openLesson(1), { title: "Next lesson (N)" });
    this.next.classList.add("cp-primary", "cp-next");
    app.player.details.append(this.quiz, this.table);
  }

  /** The caption, while a game has something more pressing to say. */
  caption() {
    const { quiz, challenge } = this.app.stage;
    if (quiz?.question) return quiz.question.text;
    if (quiz && this.app.player.reel.step) return "Press → for the next question.";
    if (!challenge) return undefined;
    const { goal, unit, score, best } = challenge;
    const result =
      score === null
        ? `Moves so far: ${this.app.stage.length}.`
        : `${unit === "moves" ? "Done! " : ""}Score: ${score} ${unit}.`;
    return `${goal} ${result}${best === null ? "" : ` Your best: ${best}.`}`;
  }

  render() {
    const { stage, player, pointer } = this.app;
    player.root.classList.toggle("cp-predicting", Boolean(stage.quiz));
    const asked = stage.quiz?.question;
    if (asked && asked.update !== player.reel.update) {
      // A removal is asked about before its first step, while the picture is of the update before.
      player.counter.textContent = `Update ${grouped(asked.update)} of ${grouped(stage.length)}`;
      player.heading.textContent = asked.heading;
      for (const node of [player.narration, player.subcaption])
        setProse(node, "The highlighted edge is about to leave.");
    }
    const hasNext =
      this.app.lessonIndex >= 0 && this.app.lessonIndex + 1 < this.app.catalogue.lessons.length;
    const home = stage.stills.length > 1 ? player.transport.root : player.takeaway.firstChild;
    if (!(player.reel.atEnd && stage.takeaway && !stage.fault && hasNext)) this.next.remove();
    else if (this.next.parentNode !== home) home.append(this.next);
    const shown = JSON.stringify([stage.quiz, stage.cursor, [...pointer.chosenEdges]]);
    if (!stage.quiz || shown === this.quiz.shown) return;
    this.quiz.shown = shown;
    const { score, question, feedback } = stage.quiz;
    const verdict =
      feedback && { true: "✓ Right", false: "✗ Not this time", null: "Not scored" }[feedback.right];
    const hadFocus = this.quiz.contains(document.activeElement);
    setChildren(
      this.quiz,
      el(
        "div.quiz-head",
        { "data-verdict": feedback && { true: "holds", false: "fails" }[feedback.right] },
        el("b", null, verdict ?? "Your prediction"),
        el("span", null, `Score ${score[0]} of ${score[1]}`),
      ),
      feedback && setProse(el("p"), feedback.text),
      question ? this.answers(question.kind) : this.onward(),
    );
    if (hadFocus) this.quiz.querySelector("input, button")?.focus();
  }

  onward() {
    const { player } = this.app;
    if (player.reel.atEnd)
      return el("p.note", null, "That was the last update. Add or remove an edge to go on.");
    return el(
      "div.form-row",
      null,
      button("Next question →", () => player.navigate("forward", {})),
    );
  }

  answers(kind) {
    const { app } = this;
    const answer = (value) => app.answer(value);
    if (kind === "number") {
      const other = el("input.field", {
        type: "number",
        min: 0,
        placeholder: "More",
        "aria-label": "Another number",
      });
      const quick = [0, 1, 2, 3, 4, 5].map((number) =>
        button(String(number), () => answer(number)),
      );
      const submit = () => Number.isSafeInteger(other.valueAsNumber) && answer(other.valueAsNumber);
      return [
        el("p", null, "Count the edges that end up pointing the other way."),
        el("div.form-row.numbers", null, quick),
        formRow(other, button("Answer", submit)),
      ];
    }
    if (kind === "vertex") {
      const name = field("or type its name");
      return [
        el("p", null, "Click the vertex in the graph."),
        formRow(
          name,
          button("Answer", () => answer(name.value.trim())),
        ),
      ];
    }
    const chosen = [...app.pointer.chosenEdges];
    const way = field("or type its vertices: A, B, C", false);
    const isLoop = (look) => look?.tail === look?.head;
    const { edges } = app.player.panes[0];
    const yes = button(`Yes, with the ${chosen.length} chosen`, () =>
      answer([app.stage.quiz.edge, ...chosen]),
    );
    yes.disabled = !chosen.length && !isLoop(edges.get(app.stage.quiz.edge));
    return [
      el("p", null, "If it does, click the other edges of that cycle in the graph."),
      el(
        "div.form-row",
        null,
        button("No short cycle", () => answer([])),
        yes,
      ),
      formRow(
        way,
        button(
          "Answer",
          () => way.value.trim() && answer([app.stage.quiz.edge, ...this.edgesAlong(way.value)]),
        ),
      ),
    ];
  }

  /** The E_girth edges between consecutive names, going round. */
  edgesAlong(text) {
    const names = text.split(",").map((name) => name.trim());
    const isNeighbour = ({ tail, head }) =>
      names.includes(tail) &&
      [1, names.length - 1].includes(Math.abs(names.indexOf(tail) - names.indexOf(head)));
    const looks = [...this.app.player.panes[0].edges.values()];
    return looks
      .filter((look) => look.kind === "girth" && names.includes(look.head) && isNeighbour(look))
      .map((look) => look.id);
  }

  showTable({ rows, corner, about }) {
    const [names] = this.app.stage.lineup;
    const heads = [corner, "Worst discrepancy", "Worst recourse", "Mean recourse"];
    const row = ({ name, label, colour, figures, guarantee, why }) =>
      el(
        "tr",
        { "aria-current": names.includes(name), title: why || guarantee },
        el("th", null, swatch(colour), label),
        figures.map((cell) => el("td", { colspan: 3 / figures.length }, String(cell))),
      );
    const onShowFirst = rows.toSorted((a, b) => names.includes(b.name) - names.includes(a.name));
    const head = el("tr", { title: about }, heads.map((text) => el("th", null, text)));
    setChildren(this.table, el("table", null, head, onShowFirst.map(row)));
  }
}
