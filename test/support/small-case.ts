/**
 * Small enough to plan by hand. Each tonne-km gives infection 0.5, environment 0.5, benefit 10 and cost 2.
 *
 *   A (4 t) ─10─ T1 (5 t) ─30─ D (20 t)      A ─40─ T2, B ─20─ T1
 *   B (3 t) ─25─ T2 (5 t) ─50─ D
 *
 * The best phase 1 sends A's 4 t and 1 t of B to T1, and B's other 2 t to T2: 110 tonne-km. Phase 2 has 250.
 */
// biome-ignore lint/suspicious/noExplicitAny: tests bend cases freely
export function smallCase(bend: (input: any) => void = () => {}): any {
  const phase = (links: [string, string, number][]) => ({
    carbonRiskCoefficient: 0.5,
    fleet: [{ id: "5t", count: 2, capacityTonnes: 5, loadsPerDay: 1, emissionsPerTonneKm: 0.4, costPerTonneKm: 2 }],
    linkDefaults: { infectionProbability: 0.5, accidentRisk: 0.3, benefitPerTonneKm: 10, population: 1000 },
    links: links.map(([from, to, distanceKm]) => ({ from, to, distanceKm })),
    method: { kind: "lexicographic", priority: ["infection"], tolerance: 0 },
  });
  const input = {
    format: 1,
    date: "2021-01-15",
    sources: [
      { id: "A", wasteTonnes: 4 },
      { id: "B", wasteTonnes: 3 },
    ],
    transferCentres: [
      { id: "T1", capacityTonnes: 5 },
      { id: "T2", capacityTonnes: 5 },
    ],
    disposalCentres: [{ id: "D", capacityTonnes: 20 }],
    phase1: phase([
      ["A", "T1", 10],
      ["A", "T2", 40],
      ["B", "T1", 20],
      ["B", "T2", 25],
    ]),
    phase2: phase([
      ["T1", "D", 30],
      ["T2", "D", 50],
    ]),
  };
  bend(input);
  return input;
}

/** Tonnes by link, such as { "A T1": 4 }. */
export function byLink({ shipments }) {
  const tonnes = {};
  for (const one of shipments)
    tonnes[`${one.from} ${one.to}`] = Number(((tonnes[`${one.from} ${one.to}`] ?? 0) + one.tonnes).toFixed(9));
  return tonnes;
}
