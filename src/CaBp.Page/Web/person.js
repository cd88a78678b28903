// Asks "why not?" of one participant, and fixes a pair by hand.
import { say } from "./answers.js";
import { button, element, fill, openDialog } from "./dom.js";
import { askAboutPlan, session } from "./session.js";

const WHY_NOT_SECONDS = 10;

/** @param {number} job */
export function openPerson(job) {
  const { jobs, machines, plan } = session.reply;
  const places = plan?.places.filter((place) => place.job === job) ?? [];
  const has = places.flatMap((place) => place.machine ?? []);
  const answer = element("div", { class: "why", role: "status" });

  /** @param {number} machine */
  function fixButton(machine) {
    const start = `${jobs[job]} = `;
    return button(`Fix ${jobs[job]} in ${machines[machine]}`, () => {
      // Someone with one place can be fixed only once.
      if (places.length === 1) session.choices = session.choices.filter((choice) => !choice.fixed?.startsWith(start));
      say({ label: `${jobs[job]} is fixed in ${machines[machine]}`, fixed: start + machines[machine] });
    });
  }

  /** @param {number} machine */
  async function whyNot(machine) {
    fill(answer, element("p", {}, "Working it out…"));
    const reply = await askAboutPlan({ verb: "WhyNot", job, machine, seconds: WHY_NOT_SECONDS });
    const sentences = reply.sentences?.length
      ? reply.sentences
      : [reply.refusal ?? "That could not be worked out in time. Fix the pair to see the plan that follows."];
    const lines = sentences.map((sentence) =>
      element("p", { class: sentence.startsWith(" ") ? "move" : undefined }, sentence),
    );
    const isPossible = !sentences.at(-1)?.startsWith(`${jobs[job]} cannot get`);
    fill(answer, lines, isPossible && fixButton(machine));
    answer.scrollIntoView({ block: "nearest" });
  }
  const others = machines.flatMap((name, machine) =>
    has.includes(machine) ? [] : button(name, () => whyNot(machine)),
  );
  const loose = places.filter((place) => !place.isFixed).flatMap((place) => place.machine ?? []);
  openDialog(
    `${jobs[job]} gets ${has.map((machine) => machines[machine]).join(", ") || "no place"}`,
    element("p", { class: "row" }, loose.map(fixButton)),
    others.length > 0 && [element("h3", {}, "Why not…"), element("p", { class: "row" }, others)],
    answer,
  );
}
