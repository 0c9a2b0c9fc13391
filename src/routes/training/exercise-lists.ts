import { createHash } from "node:crypto";
import * as z from "zod";
import { ShownExercise, shownIn } from "../../domain/catalogue/exercise.ts";
import { perCatalogue } from "../../domain/catalogue/per-catalogue.ts";
import { CATALOGUES, type CatalogueName } from "../../domain/catalogue/vocabulary.ts";
import { LANGUAGES, type Language } from "../../domain/language.ts";
import { acceptsGzip, compress, sendJson, varyOnEncoding } from "../../http/replies.ts";
import type { Routes } from "../../http/types.ts";

const tags = ["Exercises"];
const config = { access: "public" } as const;

const WholeList = z.object({ lang: z.enum(LANGUAGES).default("es") });

const encodedList = (name: CatalogueName, language: Language) =>
  perCatalogue(async (catalogue) => {
    const plain = Buffer.from(JSON.stringify(catalogue.list(name).map((exercise) => shownIn(exercise, language))));
    return { plain, packed: await compress(plain), tag: `"${createHash("sha256").update(plain).digest("base64url")}"` };
  });

export const exerciseListRoutes: Routes = async (app, { context }) => {
  for (const name of CATALOGUES) {
    const encoded = { es: encodedList(name, "es"), en: encodedList(name, "en") };
    const response = { 200: z.array(ShownExercise), 304: z.undefined().describe("The list matches `If-None-Match`") };

    app.get(
      `/exercises/${name}`,
      {
        config,
        schema: {
          tags,
          operationId: `list${name === "gym" ? "Gym" : "Home"}Exercises`,
          summary: `The whole ${name} catalogue`,
          querystring: WholeList,
          response,
        },
      },
      async (request, reply) => {
        const { plain, packed, tag } = await encoded[request.query.lang](await context.catalogues.current());
        // Weak, since the plain and the gzipped body share it.
        varyOnEncoding(reply.header("etag", `W/${tag}`).header("cache-control", "no-cache"));
        const known = request.headers["if-none-match"];
        if (known === "*" || known?.includes(tag)) return reply.code(304).send();
        return acceptsGzip(request)
          ? sendJson(reply.header("content-encoding", "gzip"), packed)
          : sendJson(reply, plain);
      },
    );
  }
};
