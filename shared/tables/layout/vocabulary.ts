import type { UnitName } from "../cells/units.js";

/** What the schema cannot say about a field: what people call it, and what it is measured in. */
export interface Term {
  /** Other headers for it, between commas and without their units. */
  also?: string;
  units?: UnitName[];
  /** It counts things, so "1,234" is not a fraction. */
  counts?: boolean;
  meaning?: string;
}

const SITE_IDS =
  "code, site id, site code, source id, hospital id, hospital code, facility id, facility code, centre id, centre code, permit, permit number, 编号, 编码, 代码, 机构编号, 机构编码, 机构代码, 医院编号, 医院编码, 医院代码, 站点编号";
const TRUCK_TYPES = "type, vehicle type, truck type, 车型, 车辆类型";
const WEIGHTS = "tonnes, weight, amount, quantity, tonnage, 重量, 吨数";

/** By field name, or by `table.field` where one table uses a name in its own way. */
// biome-ignore format: one term to a line or two
export const TERMS: Record<string, Term> = {
  id: { also: SITE_IDS, meaning: "Any text, once in its list." },
  name: { also: "site, site name, source, hospital, hospital name, facility, facility name, centre, centre name, 名称, 医院, 医院名称, 机构名称, 医疗机构, 医疗机构名称, 单位名称, 站点名称",
    meaning: "Shown in reports. It serves as the id if there is no id column." },
  lat: { also: "latitude, latitude N, lat N, 纬度, 纬度 N, 北纬", units: ["degree"], meaning: "Degrees north, WGS84." },
  lon: { also: "longitude, lng, long, longitude E, lon E, 经度, 经度 E, 东经", units: ["degree"], meaning: "Degrees east, WGS84." },
  wasteTonnes: { also: `${WEIGHTS}, waste, waste weight, waste amount, waste generated, waste produced, total waste, medical waste, clinical waste, 产生量, 产量, 废物量, 废物重量, 废物产生量, 医废量, 医废重量, 医废产生量, 医疗废物, 医疗废物量, 医疗废物重量, 医疗废物产生量`,
    units: ["t", "day"], meaning: "The day's new waste in tonnes. Give this or beds; this wins." },
  beds: { also: "bed count, number of beds, no of beds, hospital beds, 床位, 床位数, 病床数, 开放床位数, 编制床位数, 实有床位数", units: ["ones"], counts: true,
    meaning: "Estimates the waste, at wastePerBedKg for each bed." },
  capacityTonnes: { also: "capacity, 容量, 能力, 处理能力, 处置能力, 转运能力, 处理量, 处置量", units: ["t", "day"], meaning: "The most tonnes that it takes in a day." },
  minServiceLevel: { also: "service level, minimum service level, 服务水平, 最低服务水平", units: ["share"],
    meaning: "The share of its capacity that it must receive, such as 0.4 or 40%." },
  closed: { also: "关闭, 是否关闭, 停用", meaning: "yes if nothing may go there." },

  phase: { also: "stage, leg, 阶段", meaning: "1 from sources to transfer centres, 2 on to disposal centres, or both." },
  "fleet.id": { also: `${TRUCK_TYPES}, name, vehicle, truck, 编号, 名称`, meaning: "The truck type's name." },
  count: { also: "number, quantity, trucks, vehicles, number of trucks, number of vehicles, 数量, 车辆数, 车辆数量, 台数", units: ["ones"], counts: true,
    meaning: "How many trucks of this type there are." },
  "fleet.capacityTonnes": { also: "capacity, payload, load, 载重, 载重量, 额定载重, 核定载质量, 容量", units: ["t"], meaning: "The tonnes of one load." },
  loadsPerDay: { also: "loads, trips per day, 每日趟数, 趟数", meaning: "The loads that one truck can carry in a day." },
  emissionsPerTonneKm: { also: "emission factor, 排放系数, 碳排放系数", meaning: "Carbon emitted for each tonne-km." },
  costPerTonneKm: { also: "unit cost, 单位成本, 单位运输成本", units: ["money"], meaning: "Cost of each tonne-km." },
  base: { also: "depot, 车场, 基地", meaning: "The id of the site where its tours start and end." },
  outOfService: { also: "停运车辆", meaning: "The numbers of trucks that take no new work, such as 2, 5." },

  from: { also: "origin, source, from id, 起点, 出发地", meaning: "The id of the site where it starts." },
  to: { also: "destination, to id, 终点, 目的地", meaning: "The id of the site where it ends." },
  distanceKm: { also: "km, distance, length, road, road distance, 距离, 里程, 运距", units: ["km"], meaning: "Road km." },
  infectionProbability: { also: "感染概率", units: ["share"], meaning: "The chance of infection on a link, from 0 to 1." },
  accidentRisk: { also: "事故风险", units: ["share"], meaning: "The accident risk of a link." },
  benefitPerTonneKm: { also: "unit benefit, 单位收益", units: ["money"], meaning: "Benefit of each tonne-km." },
  riskLimitPerPerson: { also: "risk limit, 人均风险上限", meaning: "The most risk for each person along a link. It needs a population." },
  population: { also: "people, exposed population, 人口, 人口数, 沿线人口", units: ["ones"], counts: true, meaning: "The people along a link." },
  vehicleType: { also: TRUCK_TYPES, meaning: "An id from the fleet." },
  vehicle: { also: "truck, truck number, vehicle number, 车号", meaning: "The truck's number within its type, from 1." },
  tonnes: { also: WEIGHTS, units: ["t"], meaning: "Tonnes of waste." },
  site: { also: `id, ${SITE_IDS}, 站点`, meaning: "The id of a source (phase 1) or a transfer centre (phase 2)." },
  since: { also: "date, waiting since, 日期, 产生日期", meaning: "The day on which the waste arose." },

  setting: { also: "key, name, parameter, 设置, 参数, 项目", meaning: "The name of a setting." },
  value: { also: "值, 数值, 取值", meaning: "Its value for the case, or for both phases." },
  phase1: { also: "阶段1, 第一阶段", meaning: "Its value for phase 1 alone." },
  phase2: { also: "阶段2, 第二阶段", meaning: "Its value for phase 2 alone." },
  meaning: { also: "note, notes, comment, description, 说明, 备注", meaning: "For the reader; medhaul passes over it." },

  format: { meaning: "The version of the case format." },
  "settings.name": { also: "名称", meaning: "The case's name, for reports." },
  date: { also: "日期", meaning: "The day to plan." },
  currency: { also: "货币, 币种", meaning: "Shown beside money, such as CNY." },
  wastePerBedKg: { also: "waste per bed, 每床产生量", units: ["kg"], meaning: "Kg of waste from one bed in a day." },
  detourFactor: { also: "绕行系数", meaning: "Road km for each km in a straight line." },
  maxStorageHours: { also: "max storage, 最长暂存时间", units: ["hour"], meaning: "How long waste may wait." },
  mode: { meaning: "two-phase, or single-phase to plan both legs as one." },
  budget: { also: "预算", units: ["ones", "money"], meaning: "The most that the phase may cost in a day." },
  carbonRiskCoefficient: { also: "碳风险系数", meaning: "Environmental risk for each unit of carbon." },
  unlistedLinks: { meaning: "Pairs of sites that the links table leaves out: none, or estimate from coordinates." },
  kind: { also: "method, 方法", meaning: "lexicographic (by priority) or weighted." },
  priority: { also: "优先级", meaning: "One to four of infection, environment, benefit and cost, the most important first." },
  tolerance: { also: "容差", units: ["share"], meaning: "The share by which an objective may miss its best, for the sake of later ones." },
  infection: { units: ["share"], meaning: "The weight of infection risk. The weights add up to 1." },
  environment: { units: ["share"], meaning: "The weight of environmental risk." },
  benefit: { units: ["share"], meaning: "The weight of economic benefit." },
  cost: { units: ["share"], meaning: "The weight of cost." },
  dispatch: { also: "tours", meaning: "yes to plan each truck's tours. Any dispatch setting asks for them too." },
  start: { also: "出发时间", meaning: "When trucks leave, such as 07:00." },
  shiftHours: { also: "shift, 班次时长", units: ["hour"], meaning: "The length of a shift." },
  speedKmh: { also: "speed, 车速", units: ["km/h"], meaning: "Average speed." },
  stopMinutes: { also: "stop, 停靠时间", units: ["minute"], meaning: "Time at each stop." },
  emptyLoadShare: { units: ["share"] },
};

/** Other ways to write a choice, folded. */
export const CHOICE_NAMES = new Map<unknown, string[]>([
  [1, ["phase1", "阶段1", "第一阶段"]],
  [2, ["phase2", "阶段2", "第二阶段"]],
  ["both", ["all", "1and2", "全部"]],
  ["infection", ["感染", "感染风险"]],
  ["environment", ["环境", "环境风险"]],
  ["benefit", ["效益", "经济效益"]],
  ["cost", ["成本"]],
]);
