import { packedText } from "./dom.js";

/** The library in a worker of its own. It answers orders in turn, and hears nothing while it works. */
export class Engine {
  #worker = new Worker(URL.createObjectURL(new Blob([JSON.parse(packedText("worker"))], { type: "text/javascript" })));

  /** @type {{ resolve: (reply: Reply) => void, reject: (fault: Error) => void }[]} */
  #waiting = [];

  /** @type {Files} */
  #sent = new Map();

  isEnded = false;

  constructor() {
    this.#worker.onmessage = ({ data }) => {
      // After a fault the runtime's memory cannot be trusted.
      if ("fault" in data) this.end(data.fault);
      else this.#waiting.shift()?.resolve(JSON.parse(data.json));
    };
    this.#worker.onerror = (event) => this.end(event.message);
    this.#worker.postMessage(packedText("runtime"));
  }

  /**
   * @param {Order} order
   * @param {Files} files Those that the order may read. Each is sent once.
   * @returns {Promise<Reply>}
   */
  ask(order, files = new Map()) {
    if (this.isEnded) return Promise.reject(new Error("The work was stopped."));
    const fresh = [...files].filter(([name, bytes]) => this.#sent.get(name) !== bytes);
    for (const [name, bytes] of fresh) this.#sent.set(name, bytes);
    this.#worker.postMessage(JSON.stringify({ ...order, files: Object.fromEntries(fresh) }));
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  end(cause = "The work was stopped.") {
    this.isEnded = true;
    this.#worker.terminate();
    for (const { reject } of this.#waiting.splice(0)) reject(new Error(cause));
  }
}
