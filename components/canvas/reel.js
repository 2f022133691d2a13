// The clips that the page holds, and a cursor on them. It moves as Timeline does in Python.

class Reel {
  /** `play(frame, forwards)` is called for each frame that the cursor passes. */
  constructor(play) {
    this.play = play;
    this.clips = new Map();
  }

  /** `end` is the last update that can be shown: a rule that fails stops short of the length. */
  reset([update, step], length, end) {
    this.clips.clear();
    Object.assign(this, { update, step, length, end });
  }

  add(clips) {
    for (const clip of clips) this.clips.set(clip.update, clip);
  }

  forget(beyond) {
    for (const update of this.clips.keys())
      if (Math.abs(update - this.update) > beyond) this.clips.delete(update);
  }

  get clip() {
    return this.clips.get(this.update);
  }

  /** How many of the current update's frames have been played. */
  get played() {
    return this.step || this.clip.frames.length;
  }

  get frame() {
    return this.clip.frames[this.played - 1];
  }

  get atEnd() {
    return this.update === this.end && !this.step;
  }

  /** Make a move if every clip on the way is here, and say whether it was made. */
  move(type, args) {
    const target = this.target(type, args);
    if (!target) return false;
    const update = clamp(target[0], 0, this.end);
    const [low, high] = [Math.min(update, this.update), Math.max(update, this.update)];
    for (let between = low; between <= high; between++) if (!this.clips.has(between)) return false;
    const frames = this.clips.get(update).frames.length;
    const step = target[1] < frames ? target[1] : 0;

    let played = this.played;
    while (this.update !== update || played !== (step || frames)) {
      if (this.update < update || (this.update === update && played < (step || frames))) {
        if (played === this.clip.frames.length) [this.update, played] = [this.update + 1, 0];
        this.play(this.clip.frames[played++], true);
      } else {
        this.play(this.clip.frames[--played], false);
        if (!played) played = this.clips.get(--this.update).frames.length;
      }
    }
    this.step = step;
    return true;
  }

  target(type, { whole, update, step }) {
    if (type === "seek") return [update, step ?? 0];
    if (type === "forward") {
      if (this.atEnd) return [this.update, 0];
      return [this.step ? this.update : this.update + 1, whole ? 0 : this.step + 1];
    }
    if (type === "back")
      return whole || this.played === 1 ? [this.update - 1, 0] : [this.update, this.played - 1];
    return null;
  }
}
