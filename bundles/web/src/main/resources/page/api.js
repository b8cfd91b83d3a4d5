// Talks to the gateway.

/** @import {Fault, Gateway, Glass, Picture, Status} from "./types.js" */

const SILENCE_MS = 6000;
const RETRY_MS = 1000;
const REQUEST_MS = 10000;

/** A request that failed, with a message for the user. */
export class Refusal extends Error {
  /**
   * @param {number} status 0 if there was no answer
   * @param {string} message
   * @param {Fault[]} faults
   */
  constructor(status, message, faults = []) {
    super(message);
    this.status = status;
    this.faults = faults;
  }
}

/** @param {unknown} error */
export function explain(error) {
  const text = error instanceof Error ? error.message : String(error);
  return /^\w+[/.]\S/.test(text) ? text : text.charAt(0).toUpperCase() + text.slice(1);
}

// A page opened as user:password@host may not fetch addresses relative to its own.
const api = (/** @type {string} */ path) =>
  new URL(`api/${path}`, location.origin + location.pathname);

/**
 * @param {string} display
 * @param {string} path
 * @param {string | Blob} body
 */
export function post(display, path, body = "") {
  return request(`displays/${encodeURIComponent(display)}/${path}`, body);
}

/**
 * @param {string} path
 * @param {string | Blob} [body] none to read
 * @returns {Promise<unknown>}
 */
export async function request(path, body, timeout = REQUEST_MS) {
  const response = await fetch(api(path), {
    method: body === undefined ? "GET" : "POST",
    body,
    // Lets the wizard release the glass while the page closes.
    keepalive: body === "",
    signal: AbortSignal.timeout(timeout),
  }).catch(() => {
    throw new Refusal(0, "the gateway does not answer");
  });
  /** @type {{message?: string, faults?: Fault[]}} */
  const json = await response.json().catch(() => ({}));
  if (!response.ok) {
    const lines = json.faults?.map(({ line, cause }) => (line ? `Line ${line}: ${cause}` : cause));
    const message = lines?.join("\n") ?? json.message ?? `error ${response.status}`;
    throw new Refusal(response.status, message, json.faults);
  }
  return json;
}

/**
 * Sends a request that outlives the page, and whose answer does not matter.
 * @param {string} path
 * @param {string} body
 */
export function postLast(path, body) {
  fetch(api(path), { method: "POST", body, keepalive: true }).catch(() => {});
}

/**
 * Follows the gateway's events while the page is visible, and reconnects whenever they stop.
 * @param {{
 *   gateway: (gateway: Gateway) => void, glass: (glass: Glass) => void,
 *   status: (status: Status) => void, picture: (picture: Picture) => void
 * }} handlers
 * @param {(live: boolean) => void} onLink
 */
export function follow(handlers, onLink) {
  /** @type {EventSource | undefined} */
  let source;
  let timer = 0;

  const drop = () => {
    source?.close();
    clearTimeout(timer);
    onLink(false);
    if (!document.hidden) {
      timer = setTimeout(connect, RETRY_MS);
    }
  };
  // A pulled cable raises no error: only the missing heartbeat tells.
  const watch = () => {
    clearTimeout(timer);
    timer = setTimeout(drop, SILENCE_MS);
  };
  const connect = () => {
    source?.close();
    source = new EventSource(api("events"));
    source.addEventListener("error", drop);
    source.addEventListener("alive", () => {
      watch();
      onLink(true);
    });
    for (const [event, handler] of Object.entries(handlers)) {
      source.addEventListener(event, ({ data }) => handler(JSON.parse(data)));
    }
    watch();
  };

  // Browsers allow few connections to one host, so hidden tabs give theirs up.
  document.addEventListener("visibilitychange", () => (document.hidden ? drop() : connect()));
  connect();
}
