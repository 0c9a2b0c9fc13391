import type { Catalogue } from "./catalogue.ts";

/** Remembers one result per catalogue, until that catalogue is replaced. */
export function perCatalogue<Result>(compute: (catalogue: Catalogue) => Result) {
  const results = new WeakMap<Catalogue, Result>();
  return (catalogue: Catalogue): Result => {
    const result = results.get(catalogue) ?? compute(catalogue);
    results.set(catalogue, result);
    return result;
  };
}
