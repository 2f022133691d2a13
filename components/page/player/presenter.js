// Presenter mode, and the few controls that it keeps.

/** @import { Player } from "./player.js" */
import { el, part } from "../common/dom.js";
import { iconButton, switchButton } from "../common/widgets.js";

export class Presenter {
  isOn = false;

  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.code = switchButton("Algorithm", () => this.toggleCode(), "Show its lines (A)");
    const leave = iconButton("close", "Leave presenter mode", () => this.set(false), "Esc");
    const remote = [-1, 1].map((direction) =>
      iconButton(direction > 0 ? "forward" : "back", direction > 0 ? "Go forward" : "Go back", () =>
        player.controls.remote(direction),
      ),
    );
    this.tools = el("div.buttons", null, this.code, leave);
    this.root = el("div.leave", null, this.tools, el("div.remote", null, remote));
    this.where = part("div.where", "where");
    player.life.listen(document, "fullscreenchange", () => {
      if (!document.fullscreenElement) this.set(false);
    });
  }

  /** @param {boolean} isOn */
  set(isOn) {
    const { root, host } = this.player;
    if (isOn === this.isOn) return;
    this.isOn = isOn;
    root.classList.toggle("cp-presenting", isOn);
    root.focus({ preventScroll: true });
    // Where full screen is refused, as in some embedded frames, the mode still fills its element.
    if (isOn) host.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement === host) document.exitFullscreen();
    if (this.player.isReady) this.player.render(false);
  }

  toggleCode() {
    const showsCode = this.player.root.classList.toggle("cp-with-code");
    this.code.ariaChecked = `${showsCode}`;
    this.player.render(false);
  }
}
