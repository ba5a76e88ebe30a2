/** The table's global secondary indexes, all over runs. A run is in an index while it has both attributes. */
export const INDEXES = {
  all: { partition: "type", sort: "position" },
  byNetwork: { partition: "network", sort: "position" },
  open: { partition: "open", sort: "createdAt" },
} as const;
