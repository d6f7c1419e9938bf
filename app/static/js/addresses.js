// The page's addresses. All that a view needs is in its address, so each survives a reload.

const movesQuery = (moves) => (moves.length ? `?moves=${moves.map(([a, b]) => `${a + 1}-${b + 1}`).join(",")}` : "");

export const jobAddress = (id, moves = []) => `#/jobs/${encodeURIComponent(id)}${movesQuery(moves)}`;
export const changeAddress = (id) => `${jobAddress(id)}/change`;
export const replanAddress = (id, position, moves) => `${jobAddress(id)}/from/${position + 1}${movesQuery(moves)}`;

/** The view that `hash` names, with its job's `id`, a `position` and `moves`; positions count from 0. */
export function readAddress(hash) {
  const [path, query = ""] = hash.split("?");
  if (path === "#/history") return { view: "history" };
  const [, id, change, step] = path.match(/^#\/jobs\/([^/]+)(?:(\/change)|\/from\/(\d+))?$/) ?? [];
  if (!id) return { view: "start" };
  const pairs = (new URLSearchParams(query).get("moves") ?? "").matchAll(/(\d+)-(\d+)/g);
  return {
    view: change ? "change" : step ? "replan" : "job",
    id: decodeURIComponent(id),
    position: step - 1,
    moves: [...pairs].map(([, from, to]) => [from - 1, to - 1]),
  };
}
