import { SetupError } from "./home.js";

export interface DownloadOptions {
  mostBytes: number;
  /** How long the server may be silent. */
  stallSeconds?: number;
  /** `total` is 0 if the server does not say. */
  onProgress?(done: number, total: number): void;
}

/** The body at `url`, after any redirects. Throws `SetupError`, with `hint`. */
export async function download(url: string, options: DownloadOptions, hint: string): Promise<Buffer> {
  const { mostBytes, stallSeconds = 60, onProgress } = options;
  const abort = new AbortController();
  const stall = setTimeout(
    () => abort.abort(new Error(`nothing came for ${stallSeconds} s`)),
    stallSeconds * 1000,
  );
  try {
    const response = await fetch(url, { signal: abort.signal });
    if (!response.ok || !response.body) throw new Error(`the server answered with status ${response.status}`);
    const total = Number(response.headers.get("content-length"));
    const reader = response.body.getReader();
    const chunks: Uint8Array[] = [];
    for (let size = 0; ; stall.refresh()) {
      const { done, value } = await reader.read();
      if (done) return Buffer.concat(chunks);
      if ((size += value.length) > mostBytes) throw new Error("it is far larger than expected");
      chunks.push(value);
      onProgress?.(size, total);
    }
  } catch (thrown) {
    const { message, cause } = thrown as Error;
    throw new SetupError(
      `Cannot download ${url}: ${(cause instanceof Error && cause.message) || message}.`,
      hint,
    );
  } finally {
    clearTimeout(stall);
    abort.abort();
  }
}
