// Moves files between the user's disk and the page's memory.
import { element, openDialog } from "./dom.js";
import { session } from "./session.js";

const MOST_MEGABYTES = 20;

export const TOO_LARGE =
  "This table is too large for a browser. The command cabp, which comes with this project, solves far larger tables. " +
  "Ask someone who can run it, or leave out the rows and columns that do not matter.";

/** @param {Blob} blob @returns {Promise<string>} */
export function base64Of(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split("base64,")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

/** A file's bytes in base64, or nothing if the user has been told why it cannot be taken. @param {File} file */
export async function readFile(file) {
  try {
    if (file.size <= MOST_MEGABYTES * 1e6) return await base64Of(file);
    openDialog(`${file.name} is too large`, element("p", {}, TOO_LARGE));
  } catch {
    openDialog(`${file.name} cannot be read`, element("p", {}, "It may be a folder, or it may have been moved."));
  }
}

/** Keeps a further table beside the main one, and gives its name. @param {File} file */
export async function addFile(file) {
  const bytes = await readFile(file);
  if (bytes === undefined) return;
  const name = file.name === session.table ? `second ${file.name}` : file.name;
  session.files.set(name, bytes);
  return name;
}

/** @param {(file: File) => unknown} take */
export function pickFile(take) {
  const input = element("input", { type: "file" });
  input.addEventListener("change", () => input.files?.[0] && take(input.files[0]));
  input.click();
}

/** @param {string} name @param {string} base64 */
export function download(name, base64) {
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  element("a", { href, download: name }).click();
}
