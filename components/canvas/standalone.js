// The player on its own, with every clip already in the page.

function playAlone({ stage, clips, charts, compact }) {
  // Drawn closer together, the vertices come out larger on a narrow screen.
  if (innerWidth < 600)
    stage.positions = stage.positions.map(([name, x, y]) => [name, x * compact, y * compact]);
  const player = new Player((type, args) => player.move(type, args));
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const followTheme = () => player.setTheme(dark.matches ? "dark" : "light");
  dark.addEventListener("change", followTheme);
  followTheme();
  player.lead.append(el("b.title", null, stage.title));
  player.hint.textContent =
    "Step with the buttons or the arrow keys. Drag to move the graph, and pinch or scroll to zoom.";
  document.body.append(player.root);
  player.show(stage, clips);
  player.setCharts(charts);
}
