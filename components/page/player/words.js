// The player's sentences: the caption, the place, the narration and a lesson's conclusion.

/** @import { Player } from "./player.js" */
import { isNewTo } from "../common/dom.js";
import { grouped } from "../common/numbers.js";
import { setProse } from "../common/prose.js";
import { setExplained } from "../common/terms.js";
import { CLAIMS } from "../generated/syllabus.js";

/** What has been earned, once a scenario is at its end. @param {Player} player */
function conclusion({ playback, stage }) {
  const statement = playback.atEnd && !stage.fault ? stage.takeaway : "";
  const [claim, wording] = [CLAIMS[stage.lesson], Number(stage.story)];
  return claim?.statement[wording] === statement
    ? { name: claim.name[wording], statement, proof: claim.proof[wording] }
    : { name: "Takeaway", statement, proof: "" };
}

/** @param {Player} player */
export function showWords(player) {
  const { playback, stage, parts, owner, root, controls } = player;
  const { clip, frame, step, length } = playback;
  const [quiz, earned] = [owner.quiz(), conclusion(player)];
  // A removal is asked about before its first step, while the picture is of the update before.
  const ahead = quiz?.question?.update !== playback.update && quiz?.question;
  const { update, heading } = ahead || clip;
  const text = ahead ? "The highlighted edge is about to leave." : frame.text;
  const progress = heading
    ? `Update ${grouped(update)} of ${grouped(length)}`
    : stage.lesson
      ? "The start"
      : `${grouped(length)} updates`;
  const steps =
    heading && clip.frames.length > 1 && !quiz
      ? ` · step ${playback.played} of ${clip.frames.length}`
      : "";
  const caption = owner.captionInstead() ?? (step ? clip.during : clip.after);
  const isNamed = !earned.statement || earned.statement.startsWith(earned.name);
  const ending = isNamed ? earned.statement : `${earned.name}: ${earned.statement}`;
  parts.counter.textContent = progress + steps;
  parts.beat.hidden = !frame.beat_from || Boolean(quiz);
  parts.beat.textContent = `Open these ${playback.played - (frame.beat_from ?? 0) + 1} steps`;
  setProse(parts.heading, heading || stage.title);
  if (!controls.sweepingTo) setExplained(parts.caption, caption);
  setExplained(parts.subcaption, ending || text || (heading && `${progress}: ${heading}`));
  setExplained(
    parts.narration,
    text || "Press → for one small step, or Shift+→ for a whole update.",
  );
  player.steps.showTerms(clip.introduces, stage.story);
  player.steps.showTexts(clip.printed, earned);
  root.classList.toggle("cp-opening", !heading && clip.introduces.length > 0);
  root.classList.toggle("cp-proving", Boolean(earned.proof));
  const start = step <= 1 && heading ? `${progress}, ${heading}.` : "";
  const spoken = [start, text, (!step || quiz) && caption, earned.statement]
    .filter(Boolean)
    .join(" ");
  if (!controls.sweepingTo && isNewTo(parts.announcer, spoken)) player.announce(spoken);
}
