import { setTimeout as sleep } from "node:timers/promises";
import { sql } from "drizzle-orm";
import { type Queries, statement } from "../../db/database.ts";
import { catalogueVersions } from "../../db/schema/index.ts";
import { param } from "../../db/sql.ts";
import type { Catalogue, CatalogueContent } from "../../domain/catalogue/catalogue.ts";
import { completeEntry, type StoredEntry } from "../../domain/catalogue/stored-entry.ts";
import type { CatalogueName } from "../../domain/catalogue/vocabulary.ts";
import type { Catalogues, Clock } from "../context.ts";

const FRESH_MILLIS = 20_000;
const PATIENCE_MILLIS = 1000;

type StoredContent = Omit<CatalogueContent, "exercises"> & { exercises: StoredEntry[] };

// Returns nothing unless some version is newer than `known`.
const selectLatest = statement<
  { known: number },
  { id: number; catalogue: CatalogueName; content: StoredContent | null }
>(sql`
  select id, catalogue, content from ${catalogueVersions}
  where id in (select max(id) from ${catalogueVersions} group by catalogue)
    and exists (select from ${catalogueVersions} where id > ${param("known")})`);

export async function bundledContent(name: CatalogueName): Promise<CatalogueContent> {
  const { BUNDLED } = await import("../../data/bundled.ts");
  return { exercises: BUNDLED[name], retired: [] };
}

interface Loaded {
  version: number;
  catalogue: Catalogue;
}

export async function loadCatalogue(db: Queries, known?: Loaded): Promise<Loaded> {
  const rows = await selectLatest(db, { known: known?.version ?? 0 });
  if (known && rows.length === 0) return known;
  // With the matching of names, which a cold start can do without.
  const { Catalogue } = await import("../../domain/catalogue/catalogue.ts");
  const content = (name: CatalogueName) => {
    const stored = rows.find((row) => row.catalogue === name)?.content;
    return stored ? { ...stored, exercises: stored.exercises.map(completeEntry) } : bundledContent(name);
  };
  return {
    version: Math.max(0, ...rows.map((row) => row.id)),
    catalogue: new Catalogue({ gym: await content("gym"), home: await content("home") }),
  };
}

/** Serves the catalogue from memory. A request checks for a newer one, since a frozen function runs no timer. */
export class CatalogueCache implements Catalogues {
  private loaded: Loaded | undefined;
  private checkedAt = Number.NEGATIVE_INFINITY;
  private checking: Promise<Catalogue> | undefined;

  constructor(
    private readonly db: Queries,
    private readonly clock: Clock,
  ) {}

  async current(): Promise<Catalogue> {
    const known = this.loaded?.catalogue;
    if (known && Math.abs(this.clock().getTime() - this.checkedAt) < FRESH_MILLIS) return known;
    this.checking ??= this.reload().finally(() => {
      this.checking = undefined;
    });
    if (!known) return this.checking;
    // The lists stay available while the database is not.
    return Promise.race([this.checking.catch(() => known), sleep(PATIENCE_MILLIS, known, { ref: false })]);
  }

  async reload(): Promise<Catalogue> {
    const startedAt = this.clock().getTime();
    const latest = await loadCatalogue(this.db, this.loaded);
    if (!this.loaded || latest.version >= this.loaded.version) this.loaded = latest;
    this.checkedAt = startedAt;
    return this.loaded.catalogue;
  }

  expire(): void {
    this.checkedAt = Number.NEGATIVE_INFINITY;
  }
}
