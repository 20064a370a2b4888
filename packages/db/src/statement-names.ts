const USES_BEFORE_PREPARING = 10;
/** Each costs memory in every connection that runs it. */
const MOST_PREPARED = 300;
const MOST_COUNTED = 2000;
const UNNAMED = '';
/** Writes, what Prisma made, and reads of the wide view of due work. Our own searches and reports need a plan for their values each time. */
const PLANS_ALIKE = /^\s*(INSERT|UPDATE)|"public"\.|due_work/;

/** Shared, since several clients can use one pool. */
let lastName = 0;

/** Names the statements that repeat, so that Postgres plans them once: planning a join costs more than running it. */
export function statementNames(): (query: { sql: string }) => string {
  const names = new Map<string, string>();
  const uses = new Map<string, number>();
  return ({ sql }) => {
    const name = names.get(sql);
    if (name || names.size === MOST_PREPARED || !PLANS_ALIKE.test(sql)) return name ?? UNNAMED;
    if (uses.size === MOST_COUNTED) uses.clear();
    const count = (uses.get(sql) ?? 0) + 1;
    uses.set(sql, count);
    if (count === USES_BEFORE_PREPARING) names.set(sql, `paggo_${++lastName}`);
    return UNNAMED;
  };
}
