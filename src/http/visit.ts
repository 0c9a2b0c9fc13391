import type { FastifyReply, FastifyRequest } from "fastify";
import { ApiError } from "../errors.ts";
import type { Leave, Places } from "../services/places.ts";

interface Terms {
  places: Places;
  userId: number;
  stallSeconds: number;
}

const clientLeft = () => new ApiError(400, "bad_request", "The client closed the connection");

/**
 * One request's hold on a place. The place is freed once the reply has closed and the work has stopped: a client
 * that sends and hangs up gets no more done at once than one that waits.
 */
export class Visit {
  /** Unset when a place was free at once. */
  readonly admitted: Promise<void> | undefined;
  private leave: Leave | undefined;
  private leaveShared: Leave | undefined;
  private aborter: AbortController | undefined;
  private working = false;
  private closed = false;

  constructor(
    private readonly request: FastifyRequest,
    private readonly reply: FastifyReply,
    private readonly terms: Terms,
  ) {
    const close = () => this.close();
    reply.raw.on("close", close);
    if (!reply.raw.socket) {
      // A pipelined reply that still awaits its turn on the socket is not told when that closes.
      const socket = request.raw.socket.setMaxListeners(0).on("close", close);
      reply.raw.on("close", () => socket.off("close", close));
    }
    // The function may be handed a request whose client left during a cold start.
    if (reply.raw.destroyed) throw clientLeft();
    const free = terms.places.take(terms.userId);
    if (free) this.hold(free);
    else this.admitted = terms.places.enter(terms.userId, this.signal).then((leave) => this.hold(leave));
  }

  /** Aborts when the reply closes. Made on demand, since most requests never wait. */
  get signal(): AbortSignal {
    this.aborter ??= new AbortController();
    if (this.closed) this.aborter.abort(clientLeft());
    return this.aborter.signal;
  }

  /** Keeps the place while `job` runs, even if the client leaves. */
  work<T>(job: () => T): T {
    if (this.closed) throw clientLeft();
    // Set first, since a job that replies at once has stopped before it returns.
    this.working = true;
    let result: T | undefined;
    try {
      result = job();
      return result;
    } finally {
      const stop = () => this.stopWork();
      if (result instanceof Promise) result.then(stop, stop);
      else stop();
    }
  }

  /** Runs a handler in one of the places that all users share, which it keeps until `stopWork`. */
  async inSharedPlace(places: Places, key: string, handler: () => unknown): Promise<unknown> {
    this.leaveShared = places.take(key) ?? (await places.enter(key, this.signal));
    return handler();
  }

  stopWork(): void {
    this.working = false;
    this.leaveShared?.();
    if (this.closed) this.leave?.();
  }

  /** Gives the requests in line behind this one the same failure. */
  dismissLine(reason: unknown): void {
    this.terms.places.dismiss(this.terms.userId, reason);
  }

  private hold(leave: Leave): void {
    if (this.closed) leave();
    else {
      this.leave = leave;
      this.reply.raw.setTimeout(this.terms.stallSeconds * 1000, () => this.onSilence());
    }
  }

  /** Nothing has moved on the socket for a while, which is the client's doing only if the server waits for it. */
  private onSilence(): void {
    if (this.closed) return;
    const [incoming, outgoing] = [this.request.raw, this.reply.raw];
    const owesBody = incoming.complete === false && incoming.readableLength === 0 && !this.working;
    if (owesBody || outgoing.writableLength > 0) outgoing.destroy();
    else outgoing.setTimeout(this.terms.stallSeconds * 1000);
  }

  private close(): void {
    this.closed = true;
    this.aborter?.abort(clientLeft());
    if (!this.working) this.leave?.();
  }
}
