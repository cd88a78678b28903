// Joins the parts, and redraws the page whenever the session changes.
import { byId, closeDialog, fill } from "./dom.js";
import { listenForHandout } from "./handout.js";
import { openPaper } from "./paper.js";
import { reservation, showLists, showPlan } from "./plan.js";
import { showReading } from "./reading.js";
import { listenForRules } from "./rules.js";
import { engine, session, stop } from "./session.js";
import { showSheets } from "./sheet.js";
import { listenForTables } from "./tables.js";

function showTab() {
  const isPaper = location.hash === "#paper";
  byId("solve").hidden = isPaper;
  byId("paper").hidden = !isPaper;
  byId("solve-tab").setAttribute("aria-current", String(!isPaper));
  byId("paper-tab").setAttribute("aria-current", String(isPaper));
  if (isPaper) openPaper();
}

let shownPhase = session.phase;

function redraw() {
  const { phase, table, reply } = session;
  const isSolving = phase === "solving";
  const searchGoesOn = phase === "searching" && shownPhase === "searching";
  shownPhase = phase;
  document.body.dataset.phase = phase;
  byId("start").hidden = true;
  byId("work").hidden = false;
  fill(byId("table-name"), table);
  byId("busy").hidden = !isSolving && phase !== "searching";
  fill(byId("busy-text"), isSolving ? "Reading and solving…" : `Searching for ${reply.plan ? "a better" : "a"} plan…`);

  // What is shown belongs to the choices before, so it must not be used.
  byId("results").inert = isSolving;
  if (isSolving) return;
  if (!searchGoesOn) {
    showReading();
    showSheets();
  }
  showPlan();
  byId("repeat").hidden = !reply.recipe;
  fill(
    byId("news"),
    reply.plan ? (reservation() ?? `The plan is ready. Its total is ${reply.plan.total}.`) : "There is no plan yet.",
  );
  if (!searchGoesOn) focusOnNews();
}

/** The control that was used is gone by now, so the keyboard goes on from what needs attention next. */
function focusOnNews() {
  const isLost = document.activeElement === document.body || !document.activeElement?.checkVisibility();
  const next = byId("questions").querySelector("h2") ?? byId("plan-title");
  if (isLost) next.focus();
}

session.onChange = redraw;
listenForTables();
listenForRules();
listenForHandout();
byId("stop").onclick = stop;
byId("close").onclick = closeDialog;
byId("find").oninput = showLists;
addEventListener("hashchange", showTab);
showTab();

// An order that does nothing starts the library while the user looks for a file.
engine()
  .ask({ verb: "WhyNot" })
  .then(
    () => document.body.setAttribute("data-ready", ""),
    () => byId("unsupported").toggleAttribute("hidden", session.table !== ""),
  );
