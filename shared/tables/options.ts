import * as z from "zod";

const assignment = (example: string): z.ZodString => z.string().regex(/^[^=]+=.+$/s, `the form ${example}`);

export const readOptionsSchema = z.object({
  /** Each is `[TABLE.]FIELD [UNIT]=HEADER[ + HEADER…]`. */
  column: z.array(assignment("FIELD=HEADER")).optional(),
  /** Each is `TABLE.FIELD=VALUE`, for the rows that have no value of their own. */
  assume: z.array(assignment("TABLE.FIELD=VALUE")).optional(),
  /** Leaves out the sites that lack a value which they need. */
  skipIncomplete: z.boolean().optional(),
  /** The sheet of a workbook that holds the waste report. */
  sheet: z.string().optional(),
  /** Of text files that are not Unicode: a WHATWG label, such as "euc-kr". */
  encoding: z.string().optional(),
  /** What "1,234" and "1.234" mean. */
  decimal: z.enum(["point", "comma"]).optional(),
  /** What "01/02/2021" means. */
  dateOrder: z.enum(["day-first", "month-first"]).optional(),
});

/** How to read tables that do not speak for themselves. Only `encoding` bears on JSON. */
export type ReadOptions = z.infer<typeof readOptionsSchema>;
