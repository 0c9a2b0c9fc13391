import { pipeline, Readable } from "node:stream";
import { promisify } from "node:util";
import { createGzip, gzip } from "node:zlib";
import type { FastifyInstance, FastifyReply, FastifyRequest } from "fastify";
import Negotiator from "negotiator";
import { remembering } from "../domain/memo.ts";

const SMALLEST_WORTH_COMPRESSING = 1024;

const SECURITY_HEADERS = {
  "cache-control": "no-store",
  "content-security-policy": "default-src 'none'; frame-ancestors 'none'",
  "referrer-policy": "no-referrer",
  "strict-transport-security": "max-age=31536000",
  "x-content-type-options": "nosniff",
  "x-frame-options": "DENY",
};

export const compress = promisify(gzip);

const encodingFor = remembering(
  (accepted) => new Negotiator({ headers: { "accept-encoding": accepted } }).encoding(["gzip"]) ?? "identity",
);

export const acceptsGzip = ({ headers }: FastifyRequest) => encodingFor(headers["accept-encoding"] ?? "") === "gzip";

export const addStandardHeaders = (request: FastifyRequest, reply: FastifyReply) =>
  reply.headers(SECURITY_HEADERS).header("x-request-id", request.id);

export function varyOn(reply: FastifyReply, header: string): void {
  const others = String(reply.getHeader("vary") ?? "");
  if (!others.includes(header)) reply.header("vary", `${others && `${others}, `}${header}`);
}

export const varyOnEncoding = (reply: FastifyReply) => varyOn(reply, "Accept-Encoding");

/** Gzip is the one encoding that every client has, the Android app included. It runs off the main thread. */
export function compressReplies(app: FastifyInstance): void {
  app.addHook("onSend", (request, reply, payload, done) => {
    const isLarge =
      (typeof payload === "string" || Buffer.isBuffer(payload)) && payload.length >= SMALLEST_WORTH_COMPRESSING;
    if (!(isLarge || payload instanceof Readable) || reply.hasHeader("content-encoding")) return done();
    varyOnEncoding(reply);
    if (!acceptsGzip(request)) return done();
    reply.header("content-encoding", "gzip").removeHeader("content-length");
    if (payload instanceof Readable)
      return done(
        null,
        pipeline(payload, createGzip(), () => {}),
      );
    gzip(payload as string | Buffer, (error, packed) => (error ? done(error) : done(null, packed)));
  });
}

type Content = string | Buffer | AsyncIterable<string | Buffer>;

/** Pieces are fetched as the client reads. A failure part-way cuts the connection, so the reply cannot pass for whole. */
const toPayload = (content: Content) =>
  typeof content === "string" || Buffer.isBuffer(content) ? content : Readable.from(content, { objectMode: false });

/** Sends JSON that is already text, which the route's schema describes but cannot type. */
export const sendJson = (reply: FastifyReply, json: Content) =>
  reply.type("application/json; charset=utf-8").send(toPayload(json));

export const sendDownload = (reply: FastifyReply, fileName: `${string}.${"csv" | "json"}`, content: Content) =>
  reply
    .type(`${fileName.endsWith(".csv") ? "text/csv" : "application/json"}; charset=utf-8`)
    .header("content-disposition", `attachment; filename="${fileName}"`)
    .send(toPayload(content));
