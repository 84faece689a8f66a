// What workerd, Firefox and React Native do otherwise than Node, each played by a mock.
import { TrpError } from "@trpkit/format";
import { openSource, openUrl } from "@trpkit/reader";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { awaitShared } from "../src/paged/shared-request.ts";
import { downloads, serve } from "./mock-server.ts";
import { bytes, content, early, fails, late } from "./paged-sample.ts";

const never = () => new Promise(() => {});

describe("a request that is abandoned, as in workerd,", () => {
  test("does not hold up later queries for its pages", async () => {
    let isAbandoning = false;
    const read = (at, length) => (isAbandoning ? never() : bytes.subarray(at, at + length));
    const dictionary = await openSource({ size: bytes.length, read });
    isAbandoning = true;
    dictionary.get(late);
    isAbandoning = false;
    expect(await Promise.all([dictionary.get(late), dictionary.get(late)])).toEqual(Array(2).fill(content.get(late)));
  });

  test("fails no other query if the runtime rejects it, though a request that really failed does", async () => {
    expect(await awaitShared(Promise.reject(new Error("it can never settle")), 10)).toBeUndefined();
    await expect(awaitShared(Promise.reject(new TrpError("IO", "status 404")), 10)).rejects.toEqual(fails("IO"));
  });

  test("does not hold up later queries if it was for the whole file", async () => {
    const server = await serve(({ part }) => part(bytes));
    const abandoned = {};
    abandoned.promise = new Promise((resolve) => Object.assign(abandoned, { resolve }));
    let isAbandoning = true;
    const send = (url, init) => {
      if (init.headers.range || !isAbandoning) return fetch(url, init);
      isAbandoning = false;
      // workerd drops the timers along with the request, and the last one set is this request's.
      clearTimeout(timers.mock.results.at(-1).value);
      abandoned.resolve();
      return never();
    };
    const timers = vi.spyOn(globalThis, "setTimeout");
    onTestFinished(() => timers.mockRestore());
    const dictionary = await openUrl(server.url, { fetch: send, timeout: 400 });
    server.handle = ({ send }) => send(200, bytes);
    dictionary.has(late);
    await abandoned.promise;
    expect(await dictionary.get(early)).toBe(content.get(early));
  });
});

describe("a compressed file whose Content-Encoding is hidden, as in Firefox, is downloaded once", () => {
  const broken = () => new ReadableStream({ pull: (controller) => controller.error(new TypeError("Decoding failed")) });

  test.each([
    ["fails", broken],
    ["is longer than the range", () => bytes.subarray(0, 40_000)],
    ["is shorter than the range", () => bytes.subarray(0, 30_000)],
  ])("if the body of a range %s", async (_, body) => {
    const send = vi.fn(async (_, { headers }) => {
      const response = headers.range
        ? new Response(body(), { status: 206, headers: { "content-range": "bytes 0-32767/200000" } })
        : new Response(bytes);
      return Object.defineProperty(response, "type", { value: "cors" });
    });
    const dictionary = await openUrl("/a.trp", { fetch: send });
    expect(await dictionary.get(late)).toBe(content.get(late));
    expect(send.mock.calls.filter(([, { headers }]) => !headers.range)).toHaveLength(1);
  });
});

describe("where Content-Range is hidden", () => {
  const hiding = (file) => (exchange) => {
    const { first, last, send } = exchange;
    if (first === undefined) send(200, file);
    else if (first >= file.length) send(416);
    else send(206, file.subarray(first, last + 1));
  };
  const readAll = async (url) => (await openUrl(url)).toJSON();

  test.each([20_000, 33_000, 99_999, bytes.length - 5000])("a file cut at byte %i is called cut short", async (end) => {
    const server = await serve(hiding(bytes.subarray(0, end)));
    await expect(readAll(server.url)).rejects.toMatchObject({
      code: "CORRUPT",
      message: expect.stringContaining("cut short"),
    });
  });

  test("a shorter file in its place is called replaced, without a download", async () => {
    const server = await serve(hiding(bytes));
    const dictionary = await openUrl(server.url);
    server.handle = hiding(Buffer.from("another file"));
    await expect(dictionary.get(late)).rejects.toEqual(fails("SOURCE_CHANGED"));
    expect(downloads(server)).toBe(0);
  });
});

describe("with the URL and the signals of React Native", () => {
  class BareUrl {
    constructor(url) {
      this.href = url;
    }
    get origin() {
      throw new Error("URL.origin is not implemented");
    }
    get protocol() {
      throw new Error("URL.protocol is not implemented");
    }
  }
  class BareController {
    signal = Object.assign(new EventTarget(), { aborted: false });
    abort() {
      this.signal.aborted = true;
      this.signal.dispatchEvent(new Event("abort"));
    }
  }
  const openBare = (options) => {
    vi.stubGlobal("URL", BareUrl);
    vi.stubGlobal("AbortController", BareController);
    onTestFinished(() => vi.unstubAllGlobals());
    return openUrl("https://example.com/a.trp", options);
  };

  test("a file opens, with the user's credentials, until the signal aborts", async () => {
    const controller = new BareController();
    const send = async (_, { headers }) => {
      const [first, last] = headers.range.match(/\d+/g).map(Number);
      return new Response(bytes.slice(first, last + 1), { status: headers.authorization ? 206 : 401 });
    };
    const dictionary = await openBare({ fetch: send, signal: controller.signal, headers: { authorization: "a" } });
    expect(await dictionary.get(late)).toBe(content.get(late));
    controller.abort();
    await expect(dictionary.toJSON()).rejects.toThrow("it was aborted");
  });

  test.each([
    ["a stall", never, "nothing came for 20 ms"],
    ["a network error", () => Promise.reject(new TypeError("Network request failed")), "Network request failed"],
  ])("%s is named", async (_, send, message) => {
    await expect(openBare({ fetch: send, timeout: 20 })).rejects.toThrow(message);
  });
});
