// Calls to the service. A request is lines of steklov.proto's SolveRequest, in JSON.

import { toBase64 } from "./bytes.js";
import { recall, remember } from "./memory.js";

/** The server takes lines of up to 256 kB. */
const FILE_BYTES_A_LINE = 150_000;
const TEXT_PARTS = /[^]{1,30000}/gu;

const TOKEN_KEY = "token";

/** A failure that the service reported, or that of the connection to it. */
export class ServiceError extends Error {
  /** @param {Failure} failure */
  constructor(failure) {
    super(failure.message);
    this.failure = failure;
  }
}

const unreachable = () =>
  new ServiceError({
    kind: "UNAVAILABLE",
    key: "",
    message: "The connection to the server is lost. Is it still running?",
  });

/** @param {string} token */
export const useToken = (token) => remember(TOKEN_KEY, token);

export const hasToken = () => recall(TOKEN_KEY) !== undefined;

/** @param {object} request */
const line = (request) => `${JSON.stringify(request)}\n`;

/**
 * The part of a request that carries a file.
 * @param {string} name
 * @param {Uint8Array} bytes
 */
export function encodeFile(name, bytes) {
  const lines = Array.from({ length: Math.max(1, Math.ceil(bytes.length / FILE_BYTES_A_LINE)) }, (_, i) => {
    const content = toBase64(bytes.subarray(i * FILE_BYTES_A_LINE, (i + 1) * FILE_BYTES_A_LINE));
    return line({ fileChunk: { name, content } });
  });
  return new Blob(lines);
}

/**
 * The answers to a call as they come, up to its summary or report. Aborting the signal cancels the call.
 * @param {"solve" | "check"} method
 * @param {{text: string, files: Blob[]}} problem
 * @param {AbortSignal} signal
 * @returns {AsyncGenerator<Answer>}
 */
export async function* call(method, { text, files }, signal) {
  const start = line({ start: { fields: method === "solve", text: {} } });
  const parts = (text.match(TEXT_PARTS) ?? []).map((textChunk) => line({ textChunk }));
  const headers = new Headers({ "Content-Type": "application/x-ndjson" });
  if (hasToken()) headers.set("Authorization", `Bearer ${recall(TOKEN_KEY)}`);
  let isComplete = false;
  for await (const json of lines(method, {
    method: "POST",
    headers,
    body: new Blob([start, ...parts, ...files]),
    signal,
  })) {
    signal.throwIfAborted();
    /** @type {Answer} */
    const answer = JSON.parse(json);
    if (answer.failure) throw new ServiceError(answer.failure);
    isComplete ||= Boolean(answer.summary ?? answer.report);
    yield answer;
  }
  if (!isComplete) throw unreachable();
}

/**
 * @param {string} url
 * @param {RequestInit} request
 */
async function* lines(url, request) {
  /** @type {() => never} */
  const lost = () => {
    request.signal?.throwIfAborted();
    throw unreachable();
  };
  const response = await fetch(url, request).catch(lost);
  if (!response.body || !response.headers.get("Content-Type")?.includes("ndjson")) {
    throw new ServiceError({ kind: "UNAVAILABLE", key: "", message: await response.text() });
  }
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let unfinished = "";
  for (let read = await reader.read().catch(lost); !read.done; read = await reader.read().catch(lost)) {
    const parts = read.value.split("\n");
    parts[0] = unfinished + parts[0];
    unfinished = parts.pop() ?? "";
    yield* parts;
  }
}

/**
 * Something that the server offers: the gallery, or a problem.
 * @param {string} url
 */
export async function get(url) {
  const response = await fetch(url).catch(() => Promise.reject(unreachable()));
  if (!response.ok) throw new ServiceError({ kind: "NOT_FOUND", key: "", message: await response.text() });
  return response;
}
