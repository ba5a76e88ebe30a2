/** With thousands separators and at most `decimals` decimals. A small figure keeps two digits instead of becoming 0. */
export function formatNumber(value: number, decimals = 2): string {
  const size = Math.abs(value);
  if (size < 1e-12) return "0";
  const places = Math.max(decimals, Math.min(12, 1 - Math.floor(Math.log10(size))));
  // By hand, because the first use of Intl costs more than planning a small case.
  const [whole, fraction = ""] = size.toFixed(size < 1 ? places : decimals).split(".") as [string, string?];
  const digits = fraction.replace(/0+$/, "");
  return `${value < 0 ? "-" : ""}${whole.replace(/\B(?=(\d{3})+$)/g, ",")}${digits ? `.${digits}` : ""}`;
}

export const formatTonnes = (tonnes: number): string => `${formatNumber(tonnes, 3)} t`;

export const plural = (count: number, noun: string): string =>
  `${formatNumber(count)} ${noun}${count === 1 ? "" : "s"}`;
